use super::{Json, Number};

/// Builds a [`Json`](crate::Json). A number goes on the wire as it is written here, so `2.0e15` and
/// `1.0` stay so. A value may also be any expression that converts into one.
#[macro_export]
macro_rules! json {
    (@items [$($done:expr,)*]) => { vec![$($done),*] };
    (@items [$($done:expr,)*] $item:tt $(, $($rest:tt)*)?) => {
        $crate::json!(@items [$($done,)* $crate::json!($item),] $($($rest)*)?)
    };
    (@items [$($done:expr,)*] $item:literal $(, $($rest:tt)*)?) => {
        $crate::json!(@items [$($done,)* $crate::json!($item),] $($($rest)*)?)
    };
    (@items [$($done:expr,)*] $item:expr $(, $($rest:tt)*)?) => {
        $crate::json!(@items [$($done,)* $crate::Json::from($item),] $($($rest)*)?)
    };
    (@members [$($done:expr,)*]) => { vec![$($done),*] };
    (@members [$($done:expr,)*] $key:tt : $value:tt $(, $($rest:tt)*)?) => {
        $crate::json!(@members [$($done,)* (String::from($key), $crate::json!($value)),] $($($rest)*)?)
    };
    (@members [$($done:expr,)*] $key:tt : $value:literal $(, $($rest:tt)*)?) => {
        $crate::json!(@members [$($done,)* (String::from($key), $crate::json!($value)),] $($($rest)*)?)
    };
    (@members [$($done:expr,)*] $key:tt : $value:expr $(, $($rest:tt)*)?) => {
        $crate::json!(@members [$($done,)* (String::from($key), $crate::Json::from($value)),] $($($rest)*)?)
    };
    (null) => { $crate::Json::Null };
    ([$($items:tt)*]) => { $crate::Json::Array($crate::json!(@items [] $($items)*)) };
    ({$($members:tt)*}) => { $crate::Json::Object($crate::json!(@members [] $($members)*)) };
    ($value:literal) => { $crate::Json::from_literal(stringify!($value), concat!($value)) };
    ($value:expr) => { $crate::Json::from($value) };
}

impl Json {
    /// For `json!`: `source` is a literal as it was typed, and `text` is its value as text.
    #[doc(hidden)]
    pub fn from_literal(source: &str, text: &str) -> Json {
        match source {
            "true" | "false" => Self::Bool(source == "true"),
            _ if source.ends_with(['"', '#']) => Self::from(text),
            _ => Self::Number(Number(source.replace([' ', '_'], ""))),
        }
    }
}

impl From<&Json> for Json {
    fn from(value: &Json) -> Self {
        value.clone()
    }
}

impl From<bool> for Json {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

impl From<&String> for Json {
    fn from(text: &String) -> Self {
        Self::String(text.clone())
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Json {
            fn from(value: $integer) -> Self {
                Self::Number(Number(value.to_string()))
            }
        }
    )*};
}

from_integers!(i32, i64, u16, u32, u64, usize);

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Json>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn literals_go_on_the_wire_as_typed() {
        let key = "k";
        let value = json!({ "a": [-1.0, 2.0e15, 999999999999999.99, null, true], key: "x".repeat(2), "s": "1\u{e9}" });
        assert_eq!(
            value.to_string(),
            r#"{"a":[-1.0,2.0e15,999999999999999.99,null,true],"k":"xx","s":"1é"}"#
        );
    }
}
