//! Generated code has the bounds that it needs, where it needs them, and no others.

#![deny(private_bounds, private_interfaces)]

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use surebuild::{Builder, Validate, builder, builders};

#[derive(Debug, PartialEq)]
struct NoDefault;

#[test]
fn a_default_of_a_parameter_is_asked_for_where_it_is_made() {
    #[derive(Default)]
    struct Private<T>(T);
    #[derive(Builder)]
    #[builder(derive(Default, Into), draft, validate)]
    #[cfg_attr(feature = "serde", builder(deserialize))]
    #[allow(
        unreachable_pub,
        reason = "a bound on a private type must not be a warning"
    )]
    pub struct Cell<A, B, H: BuildHasher, const N: usize> {
        #[builder(default)]
        now: A,
        #[builder(field)]
        first: B,
        #[builder(each = seen)]
        #[cfg_attr(feature = "serde", serde(skip))]
        all: HashSet<u8, H>,
        #[builder(skip)]
        #[cfg_attr(feature = "serde", serde(skip))]
        rest: Private<[u8; 1]>,
        #[builder(default)]
        #[cfg_attr(feature = "serde", serde(skip))]
        array: [u8; N],
    }
    type Bytes<A> = Cell<A, u8, RandomState, 2>;

    let cell: Bytes<u8> = Cell::builder().seen(1).into();
    assert_eq!(
        (
            cell.now,
            cell.first,
            cell.all.len(),
            cell.rest.0,
            cell.array
        ),
        (0, 0, 1, [0], [0, 0])
    );
    assert_eq!(Bytes::<u8>::draft().finish().unwrap().now, 0);
    let _started_but_not_finished = Bytes::<NoDefault>::builder().now(NoDefault);
    let literal = Bytes {
        now: NoDefault,
        first: 0,
        all: HashSet::new(),
        rest: Private([0]),
        array: [0; 2],
    };
    assert_eq!(literal.validate(), Ok(()));
}

#[test]
fn a_default_of_a_parameter_works_on_every_item() {
    #[derive(Builder, Default)]
    #[builder(default)]
    struct Layer<T> {
        items: Vec<T>,
    }
    #[derive(Builder, Debug, PartialEq)]
    enum Either<T> {
        Left {
            #[builder(default)]
            value: T,
        },
    }
    #[builder]
    fn first<I: Iterator>(mut all: I, #[builder(default)] or: I::Item) -> I::Item {
        all.next().unwrap_or(or)
    }
    #[builders]
    impl<T> Layer<T> {
        #[builder]
        fn pop(&mut self, #[builder(default)] or: T) -> T {
            self.items.pop().unwrap_or(or)
        }
    }
    assert_eq!(Layer::<u8>::builder().build().pop().call(), 0);
    assert_eq!(
        (Either::left_builder().build(), first().all(1..1).call()),
        (Either::Left { value: 0 }, 0)
    );
}

#[test]
fn a_struct_that_may_be_unsized_is_built_where_it_is_sized() {
    #[derive(Builder)]
    #[builder(validate, draft, into_builder, derive(Into))]
    struct Packet<T: ?Sized> {
        #[invariant(|kind| *kind > 0)]
        kind: u8,
        body: T,
    }
    #[derive(Builder)]
    struct Shared<T>(#[builder(name = cell)] std::cell::RefCell<T>)
    where
        T: ?Sized;

    let packet: Box<Packet<[u8]>> =
        Box::new(Packet::builder().kind(1).body([1, 2]).build().unwrap());
    assert_eq!((packet.body.len(), packet.validate()), (2, Ok(())));
    let shared: &Shared<dyn ToString> = &Shared::builder().cell(7.into()).build();
    assert_eq!(shared.0.borrow().to_string(), "7");
}

#[test]
fn the_bound_that_a_receiver_implies_is_kept() {
    trait Store {
        type Row<'a>
        where
            Self: 'a;
        fn row(&self) -> Self::Row<'_>;
    }
    impl Store for u8 {
        type Row<'a> = &'a u8;
        fn row(&self) -> &u8 {
            self
        }
    }
    struct Table<T>(T);
    #[builders]
    impl<T: Store> Table<T> {
        #[builder]
        fn get(&self, _page: u8) -> T::Row<'_> {
            self.0.row()
        }
        #[builder]
        fn pinned<'a>(self: std::pin::Pin<&'a Self>, or: Option<T::Row<'a>>) -> T::Row<'a> {
            or.unwrap_or(self.get_ref().0.row())
        }
    }
    #[builder]
    fn mapped<'a, T: Store>(store: &'a T, map: &'a dyn Fn(&T) -> &T) -> T::Row<'a> {
        map(store).row()
    }
    assert_eq!(
        (
            Table(7).get().page(1).call(),
            std::pin::Pin::new(&Table(8)).pinned().call()
        ),
        (&7, &8)
    );
    assert_eq!(mapped().store(&9).map(&|store| store).call(), &9);
}

#[test]
fn into_has_the_impls_that_the_orphan_rule_allows() {
    #[builder(derive(Into))]
    fn head<T>(items: &[T]) -> Result<&T, u8> {
        items.first().ok_or(0)
    }
    #[builder(derive(Into))]
    fn pinned<T>(value: T) -> Result<std::pin::Pin<Box<T>>, u8> {
        Ok(Box::pin(value))
    }
    #[builder(derive(Into))]
    fn pull<I: Iterator>(mut source: I) -> Result<<I as Iterator>::Item, u8> {
        source.next().ok_or(0)
    }
    #[builder(derive(Into))]
    fn all<I: Iterator>(source: I) -> Result<Vec<I::Item>, u8> {
        Ok(source.collect())
    }
    assert_eq!(
        (
            Result::from(head().items(&[1])),
            Result::from(pull().source(3..4))
        ),
        (Ok(&1), Ok(3))
    );
    assert_eq!(
        (
            Result::from(pinned().value(2)),
            Vec::try_from(all().source(3..4))
        ),
        (Ok(Box::pin(2)), Ok(vec![3]))
    );
}

#[test]
fn a_type_that_is_only_called_result_converts_as_any_other() {
    struct Result<T>(T);
    #[builder(derive(Into))]
    fn search(query: u8) -> Result<u8> {
        Result(query)
    }
    mod listed {
        type Result<T> = std::result::Result<Vec<T>, ()>;
        #[surebuild::builder(derive(Into))]
        pub(super) fn one(item: u8) -> Result<u8> {
            Ok(vec![item])
        }
    }
    assert_eq!(
        (
            Result::from(search().query(1)).0,
            listed::one().item(2).into()
        ),
        (1, Ok(vec![2]))
    );
}
