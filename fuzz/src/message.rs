//! An input is a message a line: `START<tab>name: value<tab>…<tab>BODY`.

use http::{HeaderMap, HeaderName, HeaderValue, Method, Request, Response, StatusCode, Uri};

const MAX_MESSAGES: usize = 8;

pub fn lines(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    input.split(|&byte| byte == b'\n')
}

/// The lines that start with `METHOD TARGET`. Any other is passed over.
pub fn requests(input: &[u8]) -> impl Iterator<Item = Request<Vec<u8>>> {
    let request = |line| {
        let (start, headers, body) = fields(line)?;
        let (method, target) = start.split_once(' ')?;
        let mut request = Request::new(body);
        *request.method_mut() = method.parse::<Method>().ok()?;
        *request.uri_mut() = target.parse::<Uri>().ok()?;
        *request.headers_mut() = headers;
        Some(request)
    };
    lines(input).filter_map(request).take(MAX_MESSAGES)
}

/// The lines that start with a status, over and over, as from a server that repeats itself.
pub fn responses(input: &[u8]) -> Vec<Response<Vec<u8>>> {
    let response = |line| {
        let (status, headers, body) = fields(line)?;
        let mut response = Response::new(body);
        *response.status_mut() = status.parse::<StatusCode>().ok()?;
        *response.headers_mut() = headers;
        Some(response)
    };
    let responses: Vec<_> = lines(input).filter_map(response).take(MAX_MESSAGES).collect();
    responses.into_iter().cycle().take(MAX_MESSAGES).collect()
}

fn fields(line: &[u8]) -> Option<(&str, HeaderMap, Vec<u8>)> {
    let mut fields = line.split(|&byte| byte == b'\t');
    let start = str::from_utf8(fields.next()?).ok()?;
    let body = fields.next_back().unwrap_or_default().to_vec();
    Some((start, fields.filter_map(header).collect(), body))
}

fn header(field: &[u8]) -> Option<(HeaderName, HeaderValue)> {
    let colon = field.iter().position(|&byte| byte == b':')?;
    let value = HeaderValue::from_bytes(field[colon + 1..].trim_ascii()).ok()?;
    Some((HeaderName::from_bytes(&field[..colon]).ok()?, value))
}
