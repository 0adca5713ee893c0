//! Builders for free functions: every signature that Rust accepts.

use std::cell::RefCell;
use std::convert::Infallible;
use std::fmt::{Debug, Display};
use std::panic::Location;
use std::sync::{Arc, Mutex};

use surebuild::{BuildError, builder, builders};

use crate::support::{Own, block_on, violations};

fn sendable<T: Send>(value: T) -> T {
    value
}

#[test]
fn a_function_has_a_builder_a_module_and_a_call() {
    /// Greets.
    #[builder]
    fn greet_user(
        /// Whom.
        name: &str,
        mut times: Option<usize>,
        #[builder(name = marks)] (open, close): (char, char),
        #[builder(name = unused)] _: u8,
    ) -> String {
        format!("{open}{}{close}", name.repeat(*times.get_or_insert(1)))
    }
    let builder: GreetUserBuilder<'_, greet_user_builder::SetName> = greet_user().name("a");
    assert_eq!(builder.times(2).marks(('<', '>')).unused(0).call(), "<aa>");
}

#[test]
fn a_function_may_be_empty_recursive_raw_or_foreign() {
    #[builder]
    fn r#loop() -> u8 {
        1
    }
    #[builder]
    fn factorial(n: u32) -> u32 {
        if n == 0 {
            1
        } else {
            n * factorial().n(n - 1).call()
        }
    }
    #[builder]
    const extern "C" fn twice(n: u32) -> u32 {
        n * 2
    }
    assert_eq!(
        (
            r#loop().call(),
            factorial().n(4).call(),
            twice().n(2).call()
        ),
        (1, 24, 4)
    );
}

#[test]
fn an_exported_function_keeps_its_symbol() {
    #[builder]
    #[unsafe(no_mangle)]
    extern "C" fn surebuild_test_successor(n: u32) -> u32 {
        n + 1
    }
    unsafe extern "C" {
        #[link_name = "surebuild_test_successor"]
        safe fn linked(n: u32) -> u32;
    }
    assert_eq!((surebuild_test_successor().n(1).call(), linked(2)), (2, 3));
}

#[test]
fn an_unsafe_function_has_an_unsafe_call() {
    #[builder]
    unsafe fn read(#[invariant(|pointer| !pointer.is_null())] pointer: *const u8) -> u8 {
        unsafe { *pointer }
    }
    #[builder]
    async unsafe fn read_later(pointer: *const u8) -> u8 {
        unsafe { *pointer }
    }
    let byte = 7;
    assert_eq!(unsafe { read().pointer(&byte).call() }, Ok(7));
    assert_eq!(block_on(unsafe { read_later().pointer(&byte).call() }), 7);
}

#[test]
#[cfg(target_arch = "x86_64")]
fn target_feature_moves_to_the_call() {
    #[builder]
    #[target_feature(enable = "sse2")]
    fn wide(n: u8) -> u8 {
        n + 1
    }
    // SAFETY: every x86-64 processor has SSE2.
    assert_eq!(unsafe { wide().n(1).call() }, 2);
}

#[test]
fn generic_parameters_need_not_be_used_by_an_argument() {
    #[builder]
    fn filled<'a, 'b: 'a, T, const N: usize, U: ?Sized>(label: &'a &'b U) -> ([T; N], &'b U)
    where
        T: Default + Copy,
    {
        ([T::default(); N], label)
    }
    assert_eq!(filled::<u8, 2, str>().label(&"a").call(), ([0, 0], "a"));
}

#[test]
fn impl_trait_becomes_a_parameter_wherever_it_stands() {
    #[builder]
    fn join(
        items: impl IntoIterator<Item = impl Display>,
        glue: &(impl AsRef<str> + ?Sized),
        end: Option<impl Display>,
    ) -> String {
        let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
        items.join(glue.as_ref()) + &end.map(|end| end.to_string()).unwrap_or_default()
    }
    assert_eq!(join().items([1, 2]).glue("-").end('.').call(), "1-2.");
    assert_eq!(
        join::<[u8; 1], u8, str, char>().items([1]).glue("-").call(),
        "1"
    );
}

#[test]
fn impl_trait_may_be_returned_with_or_without_use() {
    #[builder]
    fn letters(text: &str) -> impl Iterator<Item = impl Debug + PartialEq<char>> {
        text.chars()
    }
    #[builder]
    fn counted<T: Display>(
        text: &str,
        unit: T,
        #[builder(finish_fn, into)] end: String,
    ) -> impl Display + use<T> {
        format!("{}{unit}{end}", text.len())
    }
    #[builder]
    fn borrowed(#[invariant(|text| !text.is_empty())] text: &str) -> impl Display + use<'_> {
        text
    }
    assert!(letters().text("ab").call().eq(['a', 'b']));
    let outlives = counted().text(&String::from("ab")).unit('x').call("!");
    assert_eq!(outlives.to_string(), "2x!");
    assert_eq!(borrowed().text("a").call().unwrap().to_string(), "a");
}

#[test]
fn elision_is_redone_for_the_return_type() {
    #[builder]
    fn first(
        items: &mut [u8],
        pick: fn(&[u8]) -> &u8,
        test: impl Fn(&u8) -> bool,
    ) -> Option<&mut u8> {
        test(pick(items)).then(|| &mut items[0])
    }
    #[builder]
    fn rest(
        mut letters: std::str::Chars<'_>,
        show: Box<dyn for<'x> Fn(&'x str) -> &'x str>,
    ) -> &str {
        letters.next();
        show(letters.as_str())
    }
    #[builder]
    #[allow(unknown_lints, mismatched_lifetime_syntaxes)]
    fn fixed(text: &'static str) -> &str {
        text
    }
    #[builder]
    fn formats(write: &dyn Fn(&mut std::fmt::Formatter) -> u8, _text: &str) -> usize {
        size_of_val(write)
    }
    assert_eq!(
        first()
            .items(&mut [1])
            .pick(|items| &items[0])
            .test(|_| true)
            .call(),
        Some(&mut 1)
    );
    assert_eq!(
        rest()
            .letters("a b".chars())
            .show(Box::new(str::trim))
            .call(),
        "b"
    );
    assert_eq!(fixed().text("a").call(), "a");
    assert_eq!(formats().write(&|_| 0).text("").call(), 0);
}

#[test]
fn a_function_that_never_returns_can_still_be_refused() {
    #[builder]
    fn fail(code: u8) -> ! {
        std::panic::panic_any(code)
    }
    #[builder]
    fn exit(#[invariant(|code| *code > 0, message = "zero")] code: u8) -> ! {
        std::panic::panic_any(code)
    }
    let refused: Result<Infallible, BuildError> = exit().code(0).call();
    assert_eq!(violations(refused), ["code: zero"]);
    assert_eq!(
        std::panic::catch_unwind(|| exit().code(1).call())
            .unwrap_err()
            .downcast_ref(),
        Some(&1_u8)
    );
    assert_eq!(
        std::panic::catch_unwind(|| -> u8 { fail().code(2).call() })
            .unwrap_err()
            .downcast_ref(),
        Some(&2_u8)
    );
}

#[test]
fn checks_over_several_arguments_guard_the_body() {
    #[builder(invariant(check = |min, max| min <= max, message = "empty"))]
    #[invariant(|&max, _step: &Option<u8>| _step.is_none_or(|step| step <= max))]
    fn span(min: u8, max: u8, _step: Option<u8>) -> u8 {
        max - min
    }
    assert_eq!(span().min(1).max(3).call(), Ok(2));
    assert_eq!(
        span().min(3).max(1).step(9).call().unwrap_err().to_string(),
        "invalid span: empty"
    );
    assert_eq!(violations(span().min(1).max(3).step(9).call()).len(), 1);
}

#[test]
fn a_function_that_returns_a_result_keeps_it() {
    type ParseResult = Result<u8, u8>;

    #[builder]
    fn open(#[invariant(|path| !path.is_empty())] path: &str) -> std::io::Result<usize> {
        Ok(path.len())
    }
    #[builder(error = Own)]
    fn own(#[builder(parse)] n: u8) -> Result<u8, Own> {
        n.checked_sub(1).ok_or(Own::Text("zero"))
    }
    #[builder(errors = Own)]
    fn all(#[builder(parse)] n: u8) -> Result<u8, Vec<Own>> {
        Ok(n)
    }
    #[builder]
    fn wrapped(#[invariant(|n| *n > 0)] n: u8) -> ParseResult {
        Err(n)
    }
    assert_eq!(open().path("ab").call().unwrap(), 2);
    assert_eq!(
        open().path("").call().unwrap_err().kind(),
        std::io::ErrorKind::InvalidInput
    );
    assert_eq!(
        [
            own().n("2").call(),
            own().n("0").call(),
            own().n("x").call()
        ],
        [Ok(1), Err(Own::Text("zero")), Err(Own::Number)]
    );
    assert_eq!(all().n("x").call(), Err(vec![Own::Number]));
    assert_eq!(wrapped().n(1).call(), Ok(Err(1)));
}

#[test]
fn an_async_function_is_checked_when_polled_and_stays_send() {
    thread_local!(static CHECKED: RefCell<u8> = const { RefCell::new(0) });

    #[builder(error = Box<dyn std::error::Error>)]
    async fn length(
        #[invariant(|text| CHECKED.replace(1) < 9 && !text.is_empty())] text: &str,
    ) -> usize {
        std::future::ready(text.len()).await
    }
    let future = sendable(length().text("ab").call());
    assert_eq!(CHECKED.take(), 0);
    assert_eq!((block_on(future).ok(), CHECKED.take()), (Some(2), 1));
    assert!(block_on(length().text("").call()).is_err());
}

#[test]
fn into_future_boxes_the_call() {
    #[builder(derive(IntoFuture(Box)))]
    async fn push<T: Send>(
        #[invariant(|list| list.len() < 2)] list: &mut Vec<&str>,
        item: &str,
        tag: T,
    ) -> (usize, T) {
        list.push("x");
        (list.len() + item.len(), tag)
    }
    #[builder(derive(IntoFuture(Box, ?Send)))]
    async fn shared(value: std::rc::Rc<u8>) -> u8 {
        *value
    }
    let mut list = vec!["a"];
    assert_eq!(
        block_on(sendable(
            push()
                .list(&mut list)
                .item(&String::from("bc"))
                .tag('t')
                .into_future()
        )),
        Ok((4, 't'))
    );
    assert_eq!(
        violations(block_on(async {
            push().list(&mut list).item("").tag(()).await
        }))
        .len(),
        1
    );
    assert_eq!(block_on(shared().value(3.into())), 3);
}

#[test]
fn cfg_and_cfg_attr_on_arguments_are_settled() {
    #[cfg_attr(test, builder(start_fn = start))]
    fn pick<#[cfg(not(test))] T>(
        #[cfg(test)] value: u8,
        #[cfg(not(test))] value: T,
        #[cfg_attr(
            test,
            cfg_attr(all(), builder(into), doc = "Text."),
            builder(default = "a")
        )]
        text: String,
        #[cfg_attr(not(test), builder(default))] last: char,
        #[cfg_attr(test, cfg(any()))] gone: Missing,
    ) -> String {
        format!("{value}{text}{last}")
    }
    assert_eq!(start().value(1).last('!').call(), "1a!");
    assert_eq!(
        start().value(1).text("b").last('!').call(),
        pick(1, "b".into(), '!')
    );
}

#[test]
fn a_kept_original_is_unchecked() {
    #[builder(start_fn = half_builder)]
    fn half(#[invariant(|n| n % 2 == 0)] n: u8) -> u8 {
        n / 2
    }
    let builder: HalfBuilder = half_builder();
    assert_eq!((half(3), builder.n(3).call().ok()), (1, None));
}

#[test]
fn track_caller_sees_the_call() {
    #[builder]
    #[track_caller]
    fn line(#[invariant(|_| true)] _n: u8) -> u32 {
        Location::caller().line()
    }
    assert_eq!(line().n(1).call(), Ok(line!()));
}

/// Records each span as `name: field=value ..`.
#[derive(Clone, Default)]
struct Spans(Arc<Mutex<Vec<String>>>);

impl tracing::Subscriber for Spans {
    fn new_span(&self, span: &tracing::span::Attributes<'_>) -> tracing::Id {
        let mut text = format!("{}:", span.metadata().name());
        span.record(&mut |field: &tracing::field::Field, value: &dyn Debug| {
            text += &format!(" {field}={value:?}")
        });
        self.0.lock().unwrap().push(text);
        tracing::Id::from_u64(1)
    }
    fn enabled(&self, _: &tracing::Metadata<'_>) -> bool {
        true
    }
    fn record(&self, _: &tracing::Id, _: &tracing::span::Record<'_>) {}
    fn record_follows_from(&self, _: &tracing::Id, _: &tracing::Id) {}
    fn event(&self, _: &tracing::Event<'_>) {}
    fn enter(&self, _: &tracing::Id) {}
    fn exit(&self, _: &tracing::Id) {}
}

#[test]
fn other_attribute_macros_see_the_original_name() {
    #[tracing::instrument]
    #[builder]
    fn before(#[builder(default = 1)] id: u8) {}

    #[builder]
    #[tracing::instrument(skip(secret))]
    async fn after(id: Option<u8>, secret: &str) -> usize {
        secret.len()
    }

    #[derive(Debug)]
    struct Service;

    #[builders]
    impl Service {
        #[tracing::instrument]
        #[builder]
        fn method(&self, id: u8) {}
    }

    let spans = Spans::default();
    tracing::subscriber::with_default(spans.clone(), || {
        before().call();
        assert_eq!(block_on(after().id(2).secret("abc").call()), 3);
        Service.method().id(3).call();
    });
    assert_eq!(
        *spans.0.lock().unwrap(),
        [
            "before: id=1",
            "after: id=Some(2)",
            "method: self=Service id=3"
        ]
    );
}

#[test]
fn a_self_that_is_not_the_functions_own_does_not_make_it_a_method() {
    #[builder]
    fn describe(n: usize) -> String {
        #[derive(Default)]
        struct Inner(Option<Box<Self>>);

        impl Inner {
            fn new() -> Self {
                Self::default()
            }
        }
        format!("{}{}", stringify!(Self).repeat(n), Inner::new().0.is_none())
    }
    assert_eq!(describe().n(2).call(), "SelfSelftrue");
}

#[test]
fn returns_option_wraps_even_a_result() {
    #[builder(returns = Option)]
    fn number(
        #[invariant(|text| !text.is_empty())] text: &str,
    ) -> Result<u8, std::num::ParseIntError> {
        text.parse()
    }
    assert_eq!(
        [number().text("1").call(), number().text("").call()],
        [Some(Ok(1)), None]
    );
}

#[test]
#[deny(unfulfilled_lint_expectations, non_snake_case)]
fn expect_does_as_allow() {
    #[builder]
    #[expect(non_snake_case)]
    fn camelCase(#[expect(unused_variables)] unused: u8, used: u8) -> u8 {
        used
    }
    assert_eq!(camelCase().unused(1).used(2).call(), 2);
}
