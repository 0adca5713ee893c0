//! For random input, every way into a struct gives the same value or the same violations.

use serde_json::json;
use surebuild::check::{range, unique};
use surebuild::{BuildError, Builder, Check, Validate};

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(
    validate,
    into_builder,
    deserialize,
    draft(from),
    at_most_one(left, right)
)]
#[invariant(|my| my.size != my.spare, message = "no spare")]
#[invariant(|my| my.tags != [4, 5])]
struct Subject {
    #[invariant(range(1..))]
    #[invariant(|size| if *size < 5 { Ok(()) } else { Err("too large") })]
    size: u8,
    #[builder(default = 4 / size, invariant = |spare| *spare != 3)]
    spare: u8,
    #[builder(default, invariant = |level| *level != 2)]
    level: u8,
    #[invariant(|left| *left != 1)]
    left: Option<u8>,
    #[builder(normalize = |right| right.min(4))]
    #[invariant(|right, size| range(*size..).check(right), code = "order")]
    right: Option<u8>,
    #[builder(each = tag, normalize = sorted)]
    #[invariant(|tag, level| *tag != *level, each)]
    #[invariant(unique())]
    tags: Vec<u8>,
    #[builder(skip = size + level, invariant = |sum| *sum != 6)]
    sum: u8,
}

fn sorted(mut tags: Vec<u8>) -> Vec<u8> {
    tags.sort_unstable();
    tags
}

#[derive(Debug)]
struct Input {
    size: Option<u8>,
    spare: Option<u8>,
    level: Option<u8>,
    left: Option<u8>,
    right: Option<u8>,
    tags: Vec<u8>,
}

type Outcome = Result<Subject, String>;

fn outcome(result: Result<Subject, BuildError>) -> Outcome {
    result.map_err(|error| error.to_string())
}

impl Input {
    fn random(random: &mut fastrand::Rng) -> Self {
        let mut maybe = |one_in: u8| (random.u8(..one_in) > 0).then(|| random.u8(..6));
        let tags = [maybe(2), maybe(2)].into_iter().flatten().collect();
        Self {
            size: maybe(9),
            spare: maybe(2),
            level: maybe(2),
            left: maybe(2),
            right: maybe(2),
            tags,
        }
    }

    /// `None` where the compiler would refuse the calls.
    fn by_builder(&self) -> Option<Outcome> {
        let builder = Subject::builder()
            .size(self.size?)
            .maybe_spare(self.spare)
            .maybe_level(self.level)
            .tags(self.tags.clone());
        Some(outcome(match (self.left, self.right) {
            (None, None) => builder.build(),
            (Some(left), None) => builder.left(left).build(),
            (None, Some(right)) => builder.right(right).build(),
            (Some(_), Some(_)) => return None,
        }))
    }

    fn by_draft(&self) -> Outcome {
        let mut draft = Subject::draft();
        draft
            .maybe_size(self.size)
            .maybe_spare(self.spare)
            .maybe_level(self.level);
        outcome(
            draft
                .maybe_left(self.left)
                .maybe_right(self.right)
                .tags(self.tags.clone())
                .build(),
        )
    }

    fn by_serde(&self) -> Outcome {
        let Self {
            size,
            spare,
            level,
            left,
            right,
            tags,
        } = self;
        let mut input = json!({ "size": size, "spare": spare, "level": level, "left": left, "right": right, "tags": tags });
        input
            .as_object_mut()
            .unwrap()
            .retain(|_, value| !value.is_null());
        serde_json::from_value(input).map_err(|error| error.to_string())
    }

    /// An unchecked value. `None` where one member has no value to put in.
    fn literal(&self) -> Option<Subject> {
        let (size, level) = (self.size?, self.level.unwrap_or(0));
        let spare = self.spare.or(4_u8.checked_div(size))?;
        Some(Subject {
            size,
            spare,
            level,
            left: self.left,
            // `validate` does not normalize.
            right: self.right.map(|right| right.min(4)),
            tags: sorted(self.tags.clone()),
            sum: size + level,
        })
    }
}

#[test]
fn all_ways_in_agree() {
    let mut random = fastrand::Rng::with_seed(0x5EED);
    let (mut accepted, mut several, mut built, mut literals) = (0, 0, 0, 0);
    for _ in 0..5000 {
        let input = Input::random(&mut random);
        let expected = input.by_draft();
        assert_eq!(input.by_serde(), expected, "{input:?}");
        if let Some(outcome) = input.by_builder() {
            assert_eq!(outcome, expected, "{input:?}");
            built += 1;
        }
        if let Some(value) = input.literal() {
            assert_eq!(
                outcome(value.validate().map(|()| value.clone())),
                expected,
                "{input:?}"
            );
            assert_eq!(
                outcome(SubjectDraft::from(value.clone()).finish()),
                expected,
                "{input:?}"
            );
            assert_eq!(outcome(value.into_builder().build()), expected, "{input:?}");
            literals += 1;
        }
        accepted += usize::from(expected.is_ok());
        several += usize::from(expected.is_err_and(|error| error.contains("; ")));
    }
    assert!(
        [accepted, several, built, literals]
            .iter()
            .all(|&count| count > 500),
        "the inputs are too alike"
    );
}
