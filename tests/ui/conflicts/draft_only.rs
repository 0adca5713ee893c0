use surebuild::Builder;

#[derive(Builder)]
#[builder(draft(name = SameBuilder))]
struct Same {
    id: u8,
}

#[derive(Builder)]
#[builder(draft, builder_type = BothDraft, start_fn = draft)]
struct Both {
    id: u8,
}

#[derive(Builder)]
#[builder(draft(only), state_mod = steps, into_builder, returns = Option, finish_fn(into = Box<Self>))]
struct NoState {
    #[builder(start_fn)]
    first: u8,
    #[builder(field)]
    kept: u8,
    #[builder(getter)]
    read: u8,
}

#[derive(Builder)]
#[builder(draft(only, name = One, derive(Debug)), builder_type = Other, derive(Debug, Clone(bounds(u8: Copy))))]
struct Twice {
    id: u8,
}

#[derive(Builder)]
#[builder(draft(only), finish_fn = done)]
struct Clash {
    done: u8,
}

fn main() {
    let _ = SameBuilder::default().id(1).build();
    let _ = (Same::draft().id(1).build(), Both::draft().id(1).build(), NoState::builder().kept(1).build());
}
