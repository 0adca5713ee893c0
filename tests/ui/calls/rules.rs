use surebuild::Builder;

#[derive(Builder)]
#[builder(exactly_one(token, password), at_least_one(host, socket), at_most_one(host, proxy, tunnel))]
struct Login {
    token: Option<u8>,
    #[builder(requires(user))]
    password: Option<u8>,
    user: Option<u8>,
    host: Option<u8>,
    socket: Option<u8>,
    proxy: Option<u8>,
    tunnel: Option<u8>,
}

fn main() {
    Login::builder().build();
    Login::builder().token(1).password(1).user(1).host(1).build();
    Login::builder().token(1).host(1).tunnel(1).build();
    Login::builder().password(1).host(1).build();
    Login::builder().maybe_token(None);
}
