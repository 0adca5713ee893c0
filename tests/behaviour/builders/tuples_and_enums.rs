//! Tuple structs and enums.

use surebuild::Builder;

use crate::support::violations;

#[derive(Builder, Debug, PartialEq)]
#[builder(on(String, into), invariant(check = |shape| shape.area() < 100, message = "too large"), derive(Debug))]
enum Shape {
    Square {
        #[invariant(|side| *side > 0, message = "must be positive")]
        side: u32,
    },
    #[builder(invariant(check = |width, height| width >= height, message = "must lie flat"), finish_fn = make)]
    RGBRect {
        width: u32,
        height: u32,
        label: Option<String>,
    },
    Line(
        #[builder(name = length)] u32,
        #[builder(skip = length * 2)] u32,
    ),
    #[builder(start_fn = nothing, builder_type = Nothing)]
    Empty {},
    #[builder(skip)]
    Skipped {
        id: u8,
    },
    Plain(u8),
    Unit,
}

impl Shape {
    fn area(&self) -> u32 {
        match self {
            Self::Square { side } => side * side,
            Self::RGBRect { width, height, .. } => width * height,
            _ => 0,
        }
    }

    // These would clash with start functions, if the variants had any.
    fn skipped_builder() -> Self {
        Self::Skipped { id: 1 }
    }

    fn plain_builder() -> Self {
        Self::Plain(1)
    }

    fn unit_builder() -> Self {
        Self::Unit
    }
}

#[test]
fn each_variant_has_its_builder() {
    let square: ShapeSquareBuilder<shape_square_builder::SetSide> = Shape::square_builder().side(2);
    assert_eq!(square.build(), Ok(Shape::Square { side: 2 }));
    let rect = Shape::rgb_rect_builder()
        .label("a")
        .height(1)
        .width(2)
        .make();
    assert_eq!(
        rect,
        Ok(Shape::RGBRect {
            width: 2,
            height: 1,
            label: Some("a".into())
        })
    );
    assert_eq!(
        Shape::line_builder().length(2).build(),
        Ok(Shape::Line(2, 4))
    );
    assert_eq!(format!("{:?}", Shape::nothing()), "Nothing");
    assert_eq!(Shape::nothing().build(), Ok(Shape::Empty {}));
}

#[test]
fn skipped_unit_and_plain_tuple_variants_have_none() {
    let made = [
        Shape::skipped_builder(),
        Shape::plain_builder(),
        Shape::unit_builder(),
    ];
    assert_eq!(
        made,
        [Shape::Skipped { id: 1 }, Shape::Plain(1), Shape::Unit]
    );
}

#[test]
fn members_are_checked_first_then_the_variant_then_the_enum() {
    let error = Shape::square_builder().side(0).build().unwrap_err();
    assert_eq!(
        error.to_string(),
        "invalid Shape::Square: side: must be positive"
    );
    assert_eq!(
        violations(Shape::rgb_rect_builder().width(10).height(20).make()),
        ["must lie flat"]
    );
    assert_eq!(
        violations(Shape::rgb_rect_builder().width(20).height(10).make()),
        ["too large"]
    );
}

#[test]
fn a_variants_options_win_over_the_enums() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(finish_fn = done, returns = Option, setters(prefix = with_), start_fn(vis = "pub(crate)"))]
    enum Either<'a, L, R: ?Sized> {
        Left {
            value: L,
        },
        #[builder(finish_fn(vis = ""), setters(prefix = set_), errors = String, start_fn = right)]
        Right {
            value: &'a R,
        },
    }
    assert_eq!(
        Either::<_, str>::left_builder().with_value(1).done(),
        Some(Either::Left { value: 1 })
    );
    assert_eq!(
        Either::<u8, _>::right().set_value("a").done(),
        Ok(Either::Right { value: "a" })
    );
}

#[test]
fn a_tuple_struct_names_the_members_that_have_setters() {
    #[derive(Builder, Debug, PartialEq)]
    struct Color(
        #[builder(start_fn)] u8,
        #[builder(name = green, invariant = |g| *g > 0)] u8,
        #[builder(skip = green + 1)] u8,
    );

    assert_eq!(Color::builder(1).green(2).build(), Ok(Color(1, 2, 3)));
    assert_eq!(
        violations(Color::builder(1).green(0).build()),
        ["green: must satisfy `|g| *g > 0`"]
    );
}
