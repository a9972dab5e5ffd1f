//! The ids of firms and plans, which are text.

pub(crate) const AN_ID: &str = r#"an id that can stand in a path, so not "", "." or "..""#;

pub(crate) fn is_id(text: &str) -> bool {
    !matches!(text, "" | "." | "..")
}
