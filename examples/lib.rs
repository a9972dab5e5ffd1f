//! Runnable examples, and the samples in the manual compiled as tests.
