use surebuild::Builder;

#[derive(Builder)]
struct Narrow {
    db: u8,
    schema: Option<u8>,
}

macro_rules! wide {
    ($($member:ident)*) => {
        #[derive(Builder)]
        struct Wide { $($member: Option<u8>),* }
    };
}

wide!(a b c d e f g h i j k l m n o p q r timeout t);

fn main() {
    let (narrow, wide) = (Narrow::builder().db(1), Wide::builder());
    let _ = if true { narrow.schema(1) } else { narrow };
    let _ = if true { wide.timeout(1) } else { wide };
    let _: Narrow = Narrow::builder().db(1);
}
