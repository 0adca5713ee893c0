use surebuild::builder;

#[builder]
unsafe fn risky() {}

fn main() {
    risky().call();
}
