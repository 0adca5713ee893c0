//! Builders for methods: receivers, constructors and `Self`.

use std::pin::Pin;
use std::rc::Rc;

use surebuild::{BuildError, builders};

use crate::support::{block_on, violations};

#[derive(Clone, Debug, PartialEq)]
struct Counter(u8);

trait Step {
    type By;
}

impl Step for Counter {
    type By = u8;
}

#[builders]
impl Counter {
    const LIMIT: u8 = 9;

    #[builder]
    fn new(#[builder(default = Self::LIMIT, invariant = Self::fits)] start: u8) -> Self {
        Self(start)
    }

    fn fits(n: &u8) -> bool {
        *n <= Self::LIMIT
    }

    #[builder]
    fn owned(self, other: Option<Box<Self>>) -> Vec<Self> {
        [self]
            .into_iter()
            .chain(other.map(|other| *other))
            .collect()
    }

    #[builder]
    fn changed(mut self, by: <Self as Step>::By) -> Self
    where
        Self: Clone,
    {
        self.0 += by;
        self
    }

    #[builder]
    fn borrowed(&self, _ignored: &str) -> &u8 {
        &self.0
    }

    #[builder]
    fn mutated(&mut self, by: [u8; Self::LIMIT as usize]) -> &mut Self {
        self.0 += by[8];
        self
    }

    #[builder]
    fn either<'a>(&'a self, other: &'a Self, #[builder(flag)] mine: bool) -> &'a Self {
        if mine { self } else { other }
    }

    #[builder]
    fn pinned(self: Pin<&mut Self>, _ignored: &str) -> &mut u8 {
        &mut self.get_mut().0
    }

    #[builder]
    fn counted(self: Rc<Self>, text: &str) -> &str {
        &text[usize::from(self.0)..]
    }

    #[builder(derive(IntoFuture(Box)))]
    async fn later(&self, #[invariant(|by| **by > 0)] by: &u8) -> u8 {
        self.0 + by
    }
}

#[test]
fn new_is_the_constructor() {
    let builder: CounterBuilder<counter_builder::Empty> = Counter::builder();
    assert_eq!(builder.build(), Ok(Counter(9)));
    assert_eq!(
        Counter::builder()
            .start(10)
            .build()
            .unwrap_err()
            .to_string(),
        "invalid Counter: start: must satisfy `Self::fits`"
    );
}

#[test]
fn every_receiver_works() {
    let mut counter = Counter(1);
    let builder: CounterOwnedBuilder<counter_owned_builder::Empty> = counter.clone().owned();
    assert_eq!(
        builder.other(Box::new(Counter(2))).call(),
        [Counter(1), Counter(2)]
    );
    assert_eq!(counter.clone().changed().by(2).call(), Counter(3));
    let outlives_the_argument = counter.borrowed().ignored(&String::from("a")).call();
    assert_eq!(outlives_the_argument, &1);
    assert_eq!(counter.mutated().by([1; 9]).call(), &mut Counter(2));
    assert_eq!(
        counter.either().other(&Counter(7)).mine().call(),
        &Counter(2)
    );
    *Pin::new(&mut counter)
        .pinned()
        .ignored(&String::from("a"))
        .call() = 1;
    assert_eq!(Rc::new(counter.clone()).counted().text("ab").call(), "b");
    assert_eq!(block_on(counter.later().by(&2)), Ok(3));
    assert_eq!(
        block_on(counter.later().by(&0)).unwrap_err().to_string(),
        "invalid Counter::later: by: must satisfy `|by| **by > 0`"
    );
}

#[test]
fn constructors_may_be_fallible_async_called_builder_or_kept() {
    #[derive(Debug, PartialEq)]
    struct Fallible(u8);
    struct Later(u8);
    struct Kept(u8);

    #[builders]
    impl Fallible {
        #[builder]
        fn new(#[invariant(|n| *n > 0, message = "zero")] n: u8) -> Result<Self, BuildError> {
            Ok(Self(n))
        }
    }
    #[builders]
    impl Later {
        #[builder]
        async fn builder(n: u8) -> Self {
            Self(n)
        }
    }
    #[builders]
    impl Kept {
        #[builder(start_fn)]
        fn new(n: u8) -> Self {
            Self(n)
        }

        #[builder(start_fn = sum_with)]
        fn sum(&self, n: u8) -> u8 {
            self.0 + n
        }
    }
    assert_eq!(Fallible::builder().n(1).build(), Ok(Fallible(1)));
    assert_eq!(violations(Fallible::builder().n(0).build()), ["n: zero"]);
    let later: LaterBuilder = Later::builder();
    assert_eq!(block_on(later.n(2).build()).0, 2);
    let kept = Kept(1);
    let sum: KeptSumBuilder<'_> = kept.sum_with();
    assert_eq!(
        [
            Kept::new(1).0,
            Kept::builder().n(2).build().0,
            Kept(1).sum(2),
            sum.n(3).call()
        ],
        [1, 2, 3, 4]
    );
}

#[test]
fn the_impl_and_the_method_may_both_be_generic() {
    struct View<'a, T: ?Sized, const N: usize>(&'a T);

    #[builders]
    impl<T, const N: usize> View<'_, T, N>
    where
        T: ?Sized + ToString,
    {
        #[builder]
        fn show<'b, U: ToString, const M: usize>(
            &self,
            end: &'b U,
            other: Option<Self>,
        ) -> (String, &'b U) {
            (
                self.0.to_string().repeat(N * M)
                    + &other.map(|other| other.0.to_string()).unwrap_or_default(),
                end,
            )
        }
    }
    #[builders]
    impl<'a> View<'a, u8, 1> {
        #[builder]
        fn new(value: &'a u8) -> Self {
            Self(value)
        }
    }
    let view = View::<str, 2>("a");
    let builder: ViewShowBuilder<'_, '_, '_, str, 2, u8, 2> = view.show::<u8, 2>();
    assert_eq!(
        builder.end(&1).other(View("b")).call(),
        ("aaaab".into(), &1)
    );
    assert_eq!(View::builder().value(&3).build().0, &3);
}

#[test]
fn a_trait_object_has_builders_too() {
    trait Speak {
        fn word(&self) -> &str;
    }
    impl Speak for u8 {
        fn word(&self) -> &str {
            "a"
        }
    }
    #[builders]
    impl dyn Speak {
        #[builder]
        fn repeat(&self, times: usize) -> String {
            self.word().repeat(times)
        }
    }
    let speaker: &dyn Speak = &1_u8;
    assert_eq!(speaker.repeat().times(2).call(), "aa");
}

#[test]
fn cfg_and_cfg_attr_on_methods_are_settled() {
    struct Gated;

    #[builders]
    impl Gated {
        #[cfg(not(test))]
        #[builder]
        fn pick(value: Missing) {}

        #[builder]
        #[cfg(test)]
        fn pick(value: u8, #[cfg(not(test))] other: Missing) -> u8 {
            value
        }

        #[cfg_attr(test, builder(finish_fn = run), invariant(|value| *value > 0))]
        fn on(#[cfg_attr(test, builder(default = 2))] value: u8) -> u8 {
            value
        }

        #[cfg_attr(not(test), builder)]
        fn off(#[cfg_attr(not(test), builder(default))] value: u8) -> u8 {
            value
        }
    }
    assert_eq!(
        (
            Gated::pick().value(1).call(),
            Gated::on().run(),
            Gated::off(3)
        ),
        (1, Ok(2), 3)
    );
}

#[test]
fn an_impl_may_come_from_a_macro() {
    macro_rules! adder {
        ($ty:ty, $this:ident, $name:ident($arg:ident: $arg_ty:ty) $(#[$attr:meta])* $body:block) => {
            #[builders]
            impl $ty {
                $(#[$attr])*
                fn $name(&$this, $arg: $arg_ty, #[builder(default = $arg.unwrap_or(1))] _own: u8) -> u8 $body
            }
        };
    }
    struct Base(u8);

    adder!(Base, self, add(more: Option<u8>) #[builder(invariant = |more| more.is_some())] { self.0 + more.unwrap_or(0) });
    assert_eq!(
        (Base(1).add().more(2).call().ok(), Base(1).add().call().ok()),
        (Some(3), None)
    );
}

#[test]
fn an_expression_from_a_macro_keeps_its_precedence() {
    macro_rules! declare {
        ($sum:expr) => {
            struct Sums;

            #[builders]
            impl Sums {
                const CONSTANT: usize = 2 * $sum;

                #[builder]
                fn method(#[builder(default = [0; 2 * $sum])] array: [u8; 2 * $sum]) -> [usize; 3] {
                    [2 * $sum, array.len(), Self::CONSTANT]
                }
            }
            #[surebuild::builder(on(_, default = 2 * $sum), invariant = |n| *n == 2 * $sum && matches!(2 * $sum, 6))]
            fn function(n: usize) -> [usize; 2] {
                //! Inner attributes are read, and the rest with them.
                [n, 2 * $sum]
            }
        };
    }
    declare!(1 + 2);
    assert_eq!(
        (Sums::method().call(), function().call()),
        ([6; 3], Ok([6; 2]))
    );
}

#[test]
fn self_is_no_result_although_its_type_has_that_name() {
    struct Result<T>(T);

    #[surebuild::builders]
    impl<T> Result<T> {
        #[builder]
        fn new(#[builder(invariant = |goals| !goals.is_empty())] mut goals: Vec<T>) -> Self {
            Self(goals.remove(0))
        }
    }
    assert_eq!(Result::builder().goals(vec![3]).build().unwrap().0, 3);
    assert!(Result::<u8>::builder().goals(Vec::new()).build().is_err());
}
