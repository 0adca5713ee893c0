//! The same request types, for surebuild and for serde with garde.

pub mod ours {
    use surebuild::Builder;
    use surebuild::check::{bytes, len, range};

    #[derive(Builder)]
    #[builder(deserialize)]
    pub struct Line {
        #[invariant(bytes(1..=20))]
        pub article: String,
        #[invariant(range(1..=999))]
        pub count: u32,
        #[invariant(range(0..=100_000))]
        pub cents: i64,
        #[invariant(bytes(..=200))]
        pub note: Option<String>,
        pub gift: bool,
    }

    #[derive(Builder)]
    #[builder(deserialize)]
    pub struct Order {
        #[invariant(range(1..))]
        pub id: u64,
        #[builder(nested)]
        #[invariant(len(1..))]
        pub lines: Vec<Line>,
    }

    #[derive(Builder)]
    #[builder(deserialize)]
    #[serde(untagged)]
    pub enum Chain {
        Order {
            #[builder(nested)]
            first: Order,
            #[builder(nested)]
            rest: Option<Box<Chain>>,
        },
        Line {
            #[builder(nested)]
            first: Line,
            #[builder(nested)]
            rest: Option<Box<Chain>>,
        },
    }
}

pub mod theirs {
    #[derive(serde::Deserialize, garde::Validate)]
    pub struct Line {
        #[garde(length(bytes, min = 1, max = 20))]
        pub article: String,
        #[garde(range(min = 1, max = 999))]
        pub count: u32,
        #[garde(range(min = 0, max = 100_000))]
        pub cents: i64,
        #[garde(length(bytes, max = 200))]
        pub note: Option<String>,
        #[garde(skip)]
        pub gift: bool,
    }

    #[derive(serde::Deserialize, garde::Validate)]
    pub struct Order {
        #[garde(range(min = 1))]
        pub id: u64,
        #[garde(dive, length(min = 1))]
        pub lines: Vec<Line>,
    }

    #[derive(serde::Deserialize, garde::Validate)]
    #[serde(untagged)]
    pub enum Chain {
        Order {
            #[garde(dive)]
            first: Order,
            #[garde(dive)]
            rest: Option<Box<Chain>>,
        },
        Line {
            #[garde(dive)]
            first: Line,
            #[garde(dive)]
            rest: Option<Box<Chain>>,
        },
    }
}
