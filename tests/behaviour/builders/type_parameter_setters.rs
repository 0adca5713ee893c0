//! `generics(setters)`.

use std::fmt::Display;
use std::marker::PhantomData;

use surebuild::{Builder, builder, builders};

use self::request_builder::{IsUnset, SetData, State};

#[derive(Builder, Debug, PartialEq)]
#[builder(generics(setters = "with_{}"))]
struct Request<'a, TData: Display + 'a, U = ()>
where
    U: Default,
{
    #[builder(start_fn)]
    id: u8,
    path: &'a str,
    data: TData,
    extra: Option<Vec<TData>>,
    #[builder(default)]
    user: U,
    #[builder(each = tag)]
    tags: Vec<u8>,
}

#[test]
fn a_parameter_is_replaced_and_the_other_members_are_kept() {
    let start = Request::<u8>::builder(1).path("/").tag(2);
    let built = start
        .with_t_data::<char>()
        .data('x')
        .with_u::<i8>()
        .tag(3)
        .build();
    assert_eq!(
        built,
        Request {
            id: 1,
            path: "/",
            data: 'x',
            extra: None,
            user: 0,
            tags: vec![2, 3]
        }
    );
}

impl<'a, T: Display, S: State> RequestBuilder<'a, T, (), S> {
    fn body<New: Display>(self, data: New) -> RequestBuilder<'a, New, (), SetData<S>>
    where
        S::Data: IsUnset,
        S::Extra: IsUnset,
    {
        self.with_t_data().data(data)
    }
}

#[test]
fn a_method_of_the_users_can_replace_it_for_any_state() {
    assert_eq!(
        Request::<u8>::builder(1)
            .body("text")
            .path("/")
            .build()
            .data,
        "text"
    );
}

#[test]
fn the_parameter_is_found_wherever_it_stands_and_nowhere_else() {
    mod other {
        pub(super) type T = u8;
    }
    macro_rules! pair {
        ($ty:ty) => {
            ($ty, other::T)
        };
    }
    trait Named {
        type T;
    }
    impl Named for char {
        type T = u8;
    }
    struct NewT;

    #[builder(generics(setters(name = "{}_as", vis = "", doc {
        /// Another iterator.
    })))]
    fn run<T>(
        same_name: other::T,
        associated: <char as Named>::T,
        items: T,
        first: pair!(T::Item),
        _new: NewT,
    ) -> String
    where
        T: Iterator,
        T::Item: Display,
        for<'a> &'a T::Item: Into<&'a T::Item>,
    {
        format!("{same_name}{associated}{}{}", items.count(), first.0)
    }
    let start = run::<std::ops::Range<u8>>()
        .same_name(1)
        .associated(2)
        .new(NewT);
    assert_eq!(
        start
            .t_as::<std::str::Chars<'_>>()
            .items("abc".chars())
            .first(('x', 0))
            .call(),
        "123x"
    );
}

#[test]
fn it_works_on_variants_and_methods_and_in_constants() {
    #[derive(Builder)]
    #[builder(const, generics(setters = "as_{}"))]
    enum Slot<T: Copy> {
        Full { value: T, count: u8 },
    }
    let Slot::Full { value, count } = const {
        Slot::<u8>::full_builder()
            .count(1)
            .as_t::<char>()
            .value('x')
            .build()
    };
    assert_eq!((value, count), ('x', 1));

    struct Shelf<T: ?Sized>(u8, PhantomData<T>);

    #[builders]
    impl<T: ?Sized> Shelf<T> {
        #[builder(generics(setters = "of_{}"))]
        fn new(size: u8) -> Self {
            Self(size, PhantomData)
        }

        #[builder(generics(setters = "of_{}"))]
        fn label<L: AsRef<T> + Display>(&self, label: L, end: impl Display) -> String {
            format!("{}{label}{end}", self.0)
        }
    }
    let shelf: Shelf<str> = Shelf::<u8>::builder().size(1).of_t().build();
    assert_eq!(
        shelf
            .label::<String, _>()
            .end('!')
            .of_l::<&str>()
            .label("a")
            .call(),
        "1a!"
    );
}

#[test]
fn into_builder_keeps_its_values_if_no_setter_uses_the_parameter() {
    #[derive(Builder)]
    #[builder(into_builder, generics(setters = "with_{}"))]
    struct Length<Unit, Note> {
        value: u8,
        note: Note,
        #[builder(skip)]
        unit: PhantomData<Unit>,
    }
    let length = Length::<u8, ()>::builder()
        .with_note()
        .value(1)
        .note('a')
        .build();
    let Length::<i8, char> {
        value,
        note,
        unit: PhantomData,
    } = length.into_builder().with_unit().build();
    assert_eq!((value, note), (1, 'a'));
}
