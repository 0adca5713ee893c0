//! The type state, as users name it to pass builders around and extend them.

use std::any::TypeId;
use std::rc::Rc;

use surebuild::Builder;
use window_builder::{
    Empty, IsComplete, IsSet, IsUnset, Set, SetBorder, SetHeight, SetTitle, SetWidth, State, Unset,
};

#[derive(Builder, Debug, PartialEq)]
struct Window {
    #[builder(getter(copy))]
    width: u32,
    height: u32,
    border: Option<u32>,
    #[builder(default = 7)]
    depth: u8,
    title: String,
}

impl<S: State> WindowBuilder<S> {
    fn square(self, side: u32) -> WindowBuilder<SetHeight<SetWidth<S>>>
    where
        S::Width: IsUnset,
        S::Height: IsUnset,
    {
        self.width(side).height(side)
    }
}

fn window(border: Option<u32>) -> Window {
    Window {
        width: 2,
        height: 2,
        border,
        depth: 7,
        title: "a".into(),
    }
}

#[test]
fn setters_go_in_any_order() {
    assert_eq!(
        Window::builder()
            .width(2)
            .height(2)
            .title("a".into())
            .build(),
        window(None)
    );
    assert_eq!(
        Window::builder()
            .title("a".into())
            .border(1)
            .height(2)
            .width(2)
            .build(),
        window(Some(1))
    );
}

#[test]
fn a_state_is_the_set_of_members_given() {
    assert_eq!(
        TypeId::of::<SetWidth<SetTitle>>(),
        TypeId::of::<SetTitle<SetWidth>>()
    );
    assert_eq!(
        TypeId::of::<SetWidth<SetWidth>>(),
        TypeId::of::<SetWidth<Empty>>()
    );
    assert_ne!(TypeId::of::<SetWidth>(), TypeId::of::<SetHeight>());
    assert_eq!(
        TypeId::of::<<SetWidth as State>::Width>(),
        TypeId::of::<Set>()
    );
    assert_eq!(
        TypeId::of::<<SetWidth as State>::Title>(),
        TypeId::of::<Unset>()
    );
}

#[test]
fn generic_code_may_finish_once_it_knows_the_required_members_are_set() {
    fn titled<S: State<Width: IsSet, Height: IsSet, Title: IsUnset>>(
        builder: WindowBuilder<S>,
    ) -> Window {
        builder.title("a".into()).build()
    }
    assert_eq!(titled(Window::builder().square(2)), window(None));
}

#[test]
fn a_complete_state_stays_complete_and_implies_its_members() {
    fn framed<S: IsComplete<Border: IsUnset>>(builder: WindowBuilder<S>) -> Window {
        let width = builder.get_width();
        let builder: WindowBuilder<SetBorder<S>> = builder.border(width);
        builder.build()
    }
    assert_eq!(
        framed(Window::builder().square(2).title("a".into())),
        window(Some(2))
    );
}

#[test]
fn auto_traits_do_not_depend_on_the_state_or_on_skipped_members() {
    #[derive(Builder)]
    struct Holder<T> {
        id: u8,
        #[builder(skip)]
        shared: Option<Rc<T>>,
    }
    fn sent<T: Send + Sync + Unpin>(value: T) -> T {
        value
    }
    fn any_state<S: holder_builder::IsComplete>(
        builder: HolderBuilder<Rc<u8>, S>,
    ) -> Holder<Rc<u8>> {
        sent(builder).build()
    }
    let holder = any_state(Holder::builder().id(1));
    assert_eq!((holder.id, holder.shared), (1, None));
}

#[test]
fn names_that_are_keywords_or_taken_get_an_underscore() {
    #[derive(Builder, Debug, PartialEq)]
    struct Names {
        self_: u8,
        x1: u8,
        x_1: u8,
        _0: u8,
    }
    use names_builder::{Set_0, SetSelf_, SetX1, SetX1_};

    let first: NamesBuilder<SetSelf_<SetX1>> = Names::builder().self_(1).x1(2);
    let all: NamesBuilder<Set_0<SetX1_<SetSelf_<SetX1>>>> = first.x_1(3)._0(4);
    assert_eq!(
        all.build(),
        Names {
            self_: 1,
            x1: 2,
            x_1: 3,
            _0: 4
        }
    );
}

#[test]
fn state_modules_are_named_in_snake_case() {
    #[derive(Builder)]
    struct HTTPServer {
        port: u16,
    }
    #[derive(Builder)]
    struct A {
        port: u16,
    }
    #[derive(Builder)]
    struct A_ {
        port: u16,
    }
    #[derive(Builder)]
    struct Utf8V2 {
        port: u16,
    }
    let server: HTTPServerBuilder<http_server_builder::SetPort> = HTTPServer::builder().port(1);
    let plain: ABuilder<a_builder::SetPort> = A::builder().port(2);
    let marked: A_Builder<a__builder::SetPort> = A_::builder().port(3);
    let numbered: Utf8V2Builder<utf8_v2_builder::SetPort> = Utf8V2::builder().port(4);
    assert_eq!(
        [
            server.build().port,
            plain.build().port,
            marked.build().port,
            numbered.build().port
        ],
        [1, 2, 3, 4]
    );
}
