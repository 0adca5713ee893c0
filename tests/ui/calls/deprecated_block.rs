#![deny(deprecated)]

struct Client;

#[surebuild::builders]
#[deprecated = "use the new client"]
impl Client {
    #[builder]
    fn send(&self, size: u8) -> u8 {
        size
    }
}

fn main() {
    Client.send().size(1).call();
}
