// Uses bon's spelling throughout. The tests include it after an import of surebuild, and
// `claims.rs` after one of bon.

#[derive(Builder, Debug, PartialEq)]
#[builder(on(String, into), derive(Clone, Debug, Into), finish_fn = finish, state_mod(vis = "pub(crate)"))]
struct Order<T: Clone> {
    #[builder(start_fn)]
    id: u32,
    #[builder(field)]
    notes: Vec<String>,
    #[builder(getter(deref))]
    customer: String,
    coupon: Option<String>,
    #[builder(default = 1, name = count)]
    quantity: u32,
    #[builder(with = FromIterator::from_iter)]
    items: Vec<T>,
    #[builder(with = |text: &str| -> Result<_, std::num::ParseIntError> { text.parse() })]
    price: u32,
    #[builder(required, with = Some, setters(name = rated))]
    rating: Option<u8>,
    #[builder(skip = price * quantity)]
    total: u32,
}

impl<T: Clone, S: order_builder::State> OrderBuilder<T, S> {
    fn note(mut self, note: &str) -> Self {
        self.notes.push(format!("{}: {note}", self.id));
        self
    }

    fn by_the_dozen(self) -> OrderBuilder<T, order_builder::SetCount<S>>
    where
        S::Count: order_builder::IsUnset,
    {
        self.count(12)
    }
}

#[builder]
fn greet(name: &str, #[builder(default = '!')] mark: char, title: Option<&str>) -> String {
    format!("{}{name}{mark}", title.unwrap_or_default())
}

#[builder(const, start_fn = area_builder)]
const fn area(width: u32, #[builder(default = width)] height: u32) -> u32 {
    width * height
}

#[derive(Debug, PartialEq)]
struct Account(u32);

#[bon]
impl Account {
    #[builder]
    fn new(#[builder(default)] balance: u32) -> Self {
        Self(balance)
    }

    #[builder(derive(Debug))]
    fn pay(&self, #[builder(finish_fn)] amount: u32, r#type: Option<u8>, _fee: u32) -> Option<Self> {
        self.0.checked_sub(amount + _fee + u32::from(r#type.unwrap_or(0))).map(Self)
    }
}

fn check() {
    let builder = Order::builder(7).note("a").customer("c").by_the_dozen().items(1..3).price("2").unwrap().rated(5);
    assert_eq!(builder.get_customer(), "c");
    assert_eq!(
        format!("{builder:?}"),
        r#"OrderBuilder { id: 7, notes: ["7: a"], customer: "c", count: 12, items: [1, 2], price: 2, rating: Some(5) }"#,
    );
    let order: Order<u8> = builder.clone().maybe_coupon(Some("x")).finish();
    assert_eq!((order.total, order.coupon.as_deref()), (24, Some("x")));
    assert_eq!(Order::from(builder), Order { coupon: None, ..order });

    assert_eq!(greet().name("a").call() + &greet().mark('?').title("Dr ").name("b").call(), "a!Dr b?");
    assert_eq!((const { area_builder().width(3).call() }, area(2, 3)), (9, 6));

    let account = Account::builder().balance(10).build();
    let payment = account.pay().fee(1).r#type(2);
    assert_eq!(format!("{payment:?}"), "AccountPayBuilder { self_receiver: Account(10), type: 2, fee: 1 }");
    assert_eq!(payment.call(3), Some(Account(4)));
}
