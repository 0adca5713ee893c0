#[derive(Builder)]
#[builder(on(String, into), on(u64, default = 1, overwritable, setters(doc(default(skip)))), on(i8, required))]
#[builder(setters(prefix = with_, attrs { #[cold] }), derive(Clone(bounds(Self: Clone)), Debug, Into), errors = Failure)]
#[builder(finish_fn(name = done, into = Box<Self>), exactly_one(path, url), on(u16, invariant = is_port))]
struct Members<T> {
    #[builder(field = id.len())]
    size: usize,
    #[builder(start_fn, getter(deref))]
    id: String,
    #[builder(default = 8080, into, try_into, getter(copy))]
    port: u16,
    #[builder(default = -0.5, into)]
    gain: f32,
    #[builder(default = 1, into)]
    ratio: f64,
    #[builder(parse, requires(url))]
    _depth: Option<u8>,
    path: Option<u64>,
    url: Option<String>,
    retries: u64,
    level: Option<i8>,
    #[builder(each(name = entry, at_least_one), getter(clone))]
    entries: HashMap<u8, T>,
    #[builder(with = |text: &str| -> Result<_, Failure> { text.parse() }, setters(some_fn(name = n, attrs { #[inline] })))]
    number: Option<u8>,
    #[builder(with = <_>::from_iter)]
    shared: Arc<[u8]>,
    #[builder(flag, setters(doc { /** Loud. */ }))]
    verbose: bool,
    #[builder(skip = format!("{id}"))]
    label: String,
}

#[derive(Builder)]
#[builder(const, returns = Option, invariant = Self::is_valid)]
enum Shape {
    #[builder(invariant = |&side| side > 0, builder_type(name = Square, vis = "pub"))]
    Square(#[builder(name = side, required, with = Some)] Option<u8>),
    Point,
}

#[builders]
impl Client<'_> {
    #[builder(derive(IntoFuture(Box)))]
    async fn get(&self, #[invariant(is_path)] path: &str, body: impl Read) -> io::Result<&str> {
        self.send(path, body).await
    }
}
