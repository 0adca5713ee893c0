//! Rules that hold. Broken ones are in `tests/ui/calls/rules.rs`.

use surebuild::Builder;

use crate::support::on_every_item;

on_every_item!(exactly_one, [exactly_one(a, b, c)] { a: Option<u8>, b: Option<u8>, c: Option<u8> } |start| {
    let built = [start().a(1).done(), start().b(2).done(), start().c(3).done()];
    assert_eq!(built, [(Some(1), None, None), (None, Some(2), None), (None, None, Some(3))]);
});

on_every_item!(at_least_one, [at_least_one(a, b)] { a: Option<u8>, b: Option<u8> } |start| {
    let built = [start().a(1).done(), start().b(2).done(), start().b(2).a(1).done()];
    assert_eq!(built, [(Some(1), None), (None, Some(2)), (Some(1), Some(2))]);
});

on_every_item!(at_most_one, [at_most_one(a, b)] { a: Option<u8>, b: Option<u8> } |start| {
    assert_eq!([start().done(), start().a(1).done(), start().b(2).done()], [(None, None), (Some(1), None), (None, Some(2))]);
});

on_every_item!(requires, [] {
    #[builder(requires(_b, c))] a: Option<u8>,
    _b: Option<u8>,
    #[builder(requires(_b))] c: Option<u8>,
} |start| {
    assert_eq!([start().done(), start().b(2).done()], [(None, None, None), (None, Some(2), None)]);
    assert_eq!(start().a(1).c(3).b(2).done(), (Some(1), Some(2), Some(3)));
});

on_every_item!(overlapping, [exactly_one(a, b), at_most_one(b, c), at_least_one(a, c, b)] {
    a: Option<u8>, b: Option<u8>, c: Option<u8>,
} |start| {
    assert_eq!([start().a(1).c(3).done(), start().b(2).done()], [(Some(1), None, Some(3)), (None, Some(2), None)]);
});

#[derive(Builder, Debug, PartialEq)]
#[builder(exactly_one(token, password, key))]
struct Login {
    token: Option<u8>,
    #[builder(requires(user))]
    password: Option<u8>,
    key: Option<u8>,
    user: Option<u8>,
    timeout: Option<u8>,
}

use login_builder::{IsComplete, IsSet, IsUnset, State};

#[test]
fn is_complete_implies_the_rules() {
    fn patient<S: IsComplete<Timeout: IsUnset>>(builder: LoginBuilder<S>) -> Login {
        builder.timeout(9).build()
    }
    assert_eq!(
        patient(Login::builder().key(1)),
        Login {
            token: None,
            password: None,
            key: Some(1),
            user: None,
            timeout: Some(9)
        }
    );
}

#[test]
fn generic_code_can_satisfy_a_rule() {
    fn by_password<S>(builder: LoginBuilder<S>) -> Login
    where
        S: State<Token: IsUnset, Password: IsUnset, Key: IsUnset, User: IsSet>,
    {
        builder.password(1).build()
    }
    assert_eq!(
        by_password(Login::builder().user(2)),
        Login::builder().password(1).user(2).build()
    );
}

#[test]
fn a_long_rule_stays_within_the_recursion_limit() {
    macro_rules! declare {
        ($($member:ident)*) => {
            #[derive(Builder)]
            #[builder(exactly_one($($member),*))]
            struct Choice { $($member: Option<u8>),* }

            let choice = Choice::builder().hq(1).build();
            assert_eq!(([$(choice.$member),*].into_iter().flatten().count(), choice.hq), (1, Some(1)));
        };
    }
    declare! {
        ga gb gc gd ge gf gg gh gi gj gk gl gm gn go gp gq gr gs gt gu gv gw gx gy gz
        ha hb hc hd he hf hg hh hi hj hk hl hm hn ho hp hq hr hs ht hu hv hw hx hy hz
        ja jb jc jd je jf jg jh ji jj jk jl jm jn jo jp jq jr js jt ju jv jw jx jy jz
    }
}
