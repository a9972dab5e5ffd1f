//! Which sandbox a request is for.

use super::sandboxes::{DEFAULT, check_name};
use crate::Error;
use crate::kit::Request;

pub(crate) struct Target<'a> {
    pub(crate) sandbox: &'a str,
    /// `/s/NAME`, or empty.
    pub(crate) prefix: &'a str,
    /// What follows the prefix.
    pub(crate) path: &'a str,
}

impl<'a> Target<'a> {
    pub(crate) fn of(request: &'a Request) -> Result<Self, Error> {
        let full_path = request.uri.path();
        if let Some(rest) = full_path.strip_prefix("/s/") {
            let (sandbox, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
            check_name(sandbox)?;
            return Ok(Self { sandbox, prefix: &full_path[..full_path.len() - path.len()], path });
        }
        let sandbox = match request.headers.get("x-sandbox") {
            Some(value) => {
                let name = value.to_str().map_err(|_| Error::invalid("X-Sandbox must be ASCII"))?;
                check_name(name).map(|()| name)?
            }
            None => DEFAULT,
        };
        Ok(Self { sandbox, prefix: "", path: full_path })
    }
}
