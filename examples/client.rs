//! An async client whose method has named, optional and checked arguments.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use surebuild::{BuildError, builders};

struct Catalogue {
    titles: Vec<String>,
}

#[builders]
impl Catalogue {
    #[builder]
    fn new(#[builder(each = title, into)] titles: Vec<String>) -> Self {
        Self { titles }
    }

    /// Finds the titles that contain `query`.
    #[builder(derive(IntoFuture(Box)))]
    #[invariant(|offset, limit| offset.is_none_or(|offset| offset % limit == 0), message = "pages must not overlap")]
    async fn search(
        &self,
        #[builder(start_fn)]
        #[invariant(|query| !query.is_empty(), message = "must not be empty")]
        query: &str,
        /// How many titles a page has.
        #[builder(default = 10)]
        #[invariant(|limit| (1..=100).contains(limit), message = "must be from 1 to 100")]
        limit: usize,
        /// How many titles to pass over.
        offset: Option<usize>,
    ) -> Result<Vec<&str>, BuildError> {
        let found = self
            .titles
            .iter()
            .map(String::as_str)
            .filter(|title| title.contains(query));
        Ok(found.skip(offset.unwrap_or(0)).take(limit).collect())
    }
}

async fn run() {
    let catalogue = Catalogue::builder()
        .titles(["red fox", "red deer", "grey seal"])
        .title("red kite")
        .build();
    let searches = [
        catalogue.search("red").await,
        catalogue.search("red").limit(2).offset(2).await,
        catalogue.search("").limit(0).await,
        catalogue.search("red").limit(2).offset(1).await,
    ];
    for search in searches {
        match search {
            Ok(titles) => println!("found {titles:?}"),
            Err(error) => println!("{error}"),
        }
    }
}

fn main() {
    // Nothing here waits, so one poll does what a runtime would.
    assert_eq!(
        pin!(run()).poll(&mut Context::from_waker(Waker::noop())),
        Poll::Ready(())
    );
}
