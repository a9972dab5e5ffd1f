//! Records of any type, as plain properties.

use super::ObjectId;
use super::record::record;

record! {
    /// A stored record of any type, from [`Client::objects`](super::Client::objects).
    ///
    /// A read brings the properties that you name, or HubSpot's defaults for the type if you name
    /// none.
    Object {
        id: ObjectId,
        /// A record of any type to create.
        new: NewObject,
        update: ObjectUpdate,
        properties: [],
    }
}

impl NewObject {
    /// A record with no properties yet.
    pub fn new() -> Self {
        Self::blank()
    }
}

impl Default for NewObject {
    fn default() -> Self {
        Self::new()
    }
}
