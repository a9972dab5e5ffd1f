/// What a case needs of its target, beyond reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    /// It sends writes, if only ones that should be refused.
    pub writes: bool,
    /// It uses a sandbox's control routes.
    pub control: bool,
    /// It has the sandbox reset or cut a connection.
    pub connection_faults: bool,
}
