use surebuild::{Builder, builder, builders};

#[derive(Builder)]
#[builder(error = (), errors = (), validate, derive(Default), into_builder)]
#[repr(packed)]
struct Packed {
    #[builder(start_fn)]
    a: u8,
    #[builder(finish_fn)]
    b: u8,
}

#[derive(Builder)]
#[builder(returns = Option, error = (), derive(Into))]
struct Optional {
    #[builder(finish_fn)]
    a: u8,
}

#[builder(derive(Into, IntoFuture(Box)), returns = Option, errors = ())]
async unsafe fn risky() {}

#[builder(derive(IntoFuture(Box)))]
async fn later(#[builder(finish_fn)] _a: u8) {}

#[builder(derive(Into))]
fn opaque() -> impl Sized {}

#[builder(derive(Into), finish_fn(into = u8))]
fn never() -> ! {
    loop {}
}

#[builders]
impl Optional {
    #[builder(derive(Default))]
    fn method(&self) {}

    #[builder(derive(Into))]
    unsafe fn unchecked() {}
}

fn main() {}
