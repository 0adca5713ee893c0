//! `validate` and `into_builder`: invariants after the build.

use surebuild::{Builder, Validate};

use crate::support::{Own, violations};

/// Not `Clone`, which `into_builder` must not need.
#[derive(Debug, PartialEq)]
struct Unique(u8);

#[derive(Builder, Debug, PartialEq)]
#[builder(validate, into_builder, at_most_one(token, key))]
#[invariant(|my| my.size != 13, message = "unlucky")]
struct Pool {
    #[builder(start_fn)]
    owner: Unique,
    #[invariant(|size| *size > 0, message = "zero")]
    size: u8,
    #[builder(default = 5, getter(copy))]
    idle: u8,
    #[builder(parse, invariant(check = |port| *port > 0, message = "zero"))]
    port: Option<u16>,
    #[builder(each(name = host, at_least_one))]
    hosts: Vec<u8>,
    #[builder(getter)]
    token: Option<u8>,
    key: Option<u8>,
    #[builder(skip = 100 / size, invariant(check = |share| *share > 0, message = "zero"))]
    share: u8,
}

fn pool() -> Pool {
    Pool::builder(Unique(1))
        .size(2)
        .idle(1)
        .port("80")
        .host(1)
        .token(7)
        .build()
        .unwrap()
}

#[test]
fn validate_runs_every_check_and_rule_again() {
    assert_eq!(pool().validate(), Ok(()));
    assert_eq!(
        violations(Pool { size: 13, ..pool() }.validate()),
        ["unlucky"]
    );
    assert_eq!(
        violations(Pool { share: 0, ..pool() }.validate()),
        ["share: zero"]
    );
    assert_eq!(
        violations(
            Pool {
                size: 0,
                port: Some(0),
                hosts: vec![],
                key: Some(1),
                share: 0,
                ..pool()
            }
            .validate()
        ),
        [
            "size: zero",
            "port: zero",
            "hosts: is required",
            "at most one of `token` and `key` may be set"
        ],
    );
}

#[test]
fn validate_has_the_items_error() {
    #[derive(Builder)]
    #[builder(validate, errors = Own)]
    struct All(
        #[builder(name = a, invariant = |_| Err("a"))] u8,
        #[builder(each(name = b, at_least_one), name = text)] String,
    );

    #[derive(Builder)]
    #[builder(validate, returns = Option)]
    struct Quiet<T: PartialOrd + Default> {
        #[invariant(|value| *value > T::default(), message = "small")]
        value: T,
    }
    assert_eq!(
        All(1, String::new()).validate(),
        Err(vec![
            Own::Text("a"),
            Own::Violated("text: is required".into())
        ])
    );
    assert_eq!(violations(Quiet { value: 0 }.validate()), ["value: small"]);
}

#[test]
fn into_builder_starts_complete() {
    let builder: PoolBuilder<pool_builder::Prefilled> = pool().into_builder();
    assert_eq!(
        (builder.get_idle(), builder.get_token()),
        (Some(1), Some(&7))
    );
    assert_eq!(builder.build(), Ok(pool()));
}

#[test]
fn into_builder_sets_again_recomputes_and_checks() {
    let mut builder = pool()
        .into_builder()
        .maybe_idle(None)
        .maybe_port(None)
        .host(2);
    for size in 1..5 {
        builder = builder.size(size);
    }
    assert_eq!(
        builder.build(),
        Ok(Pool {
            size: 4,
            idle: 5,
            port: None,
            hosts: vec![1, 2],
            share: 25,
            ..pool()
        })
    );
    assert_eq!(
        violations(pool().into_builder().size(0).build()),
        ["size: zero"]
    );
}

#[test]
fn into_builder_notices_what_was_broken_by_hand() {
    let broken = Pool {
        key: Some(1),
        hosts: vec![],
        ..pool()
    };
    assert_eq!(
        violations(broken.into_builder().build()),
        [
            "hosts: is required",
            "at most one of `token` and `key` may be set"
        ]
    );
}

#[test]
fn generic_methods_work_on_a_prefilled_builder() {
    use pool_builder::{IsUnset, SetIdle, SetSize, State};

    fn fixed<S: State<Size: IsUnset, Idle: IsUnset>>(
        builder: PoolBuilder<S>,
    ) -> PoolBuilder<SetIdle<SetSize<S>>> {
        builder.size(4).idle(4)
    }
    assert_eq!(
        fixed(fixed(pool().into_builder())).build(),
        Ok(Pool {
            size: 4,
            idle: 4,
            share: 25,
            ..pool()
        })
    );
}

#[test]
fn a_none_survives_although_the_structs_default_has_a_value() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(default = Self { proxy: Some(1) }, into_builder, draft(from))]
    struct Client {
        proxy: Option<u8>,
    }
    assert_eq!(
        Client { proxy: None }.into_builder().build(),
        Client { proxy: None }
    );
    assert_eq!(
        Client { proxy: None }
            .into_builder()
            .maybe_proxy(None)
            .build(),
        Client { proxy: Some(1) }
    );
    assert_eq!(
        ClientDraft::from(Client { proxy: None }).finish(),
        Ok(Client { proxy: None })
    );
}

mod guarded {
    #[derive(surebuild::Builder, getset::Getters, getset::CopyGetters)]
    #[builder(into_builder)]
    pub(super) struct User {
        #[getset(get = "pub(super)")]
        #[builder(into, invariant = |name| !name.is_empty())]
        name: String,
        #[getset(get_copy = "pub(super)")]
        age: u8,
    }

    #[derive(surebuild::Builder, derive_getters::Getters)]
    pub(super) struct Group {
        #[invariant(|size| *size > 0)]
        size: u8,
    }
}

#[test]
fn private_fields_go_with_the_getter_crates() {
    let user = guarded::User::builder()
        .name("a")
        .age(1)
        .build()
        .unwrap()
        .into_builder()
        .age(2)
        .build()
        .unwrap();
    assert_eq!((user.name().as_str(), user.age()), ("a", 2));
    assert_eq!(
        guarded::Group::builder().size(3).build().unwrap().size(),
        &3
    );
}
