//! Test support for the tuning tables: measuring an oscillation, and writing a table's source.

/// The periods of a signal, from where it rises through the middle of its range.
pub struct Cycles {
    /// In samples.
    pub crossings: Vec<f64>,
}

impl Cycles {
    /// Nothing if the signal does not oscillate.
    pub fn of(signal: &[f32]) -> Option<Self> {
        let low = signal.iter().copied().fold(f32::MAX, f32::min);
        let high = signal.iter().copied().fold(f32::MIN, f32::max);
        let cycles = Self::rising_through(signal, 0.5 * (low + high));
        (cycles.crossings.len() > 1 && high - low > 1e-5).then_some(cycles)
    }

    pub fn rising_through(signal: &[f32], middle: f32) -> Self {
        let crossings: Vec<f64> = (signal.windows(2).zip(0..))
            .filter(|(pair, _)| pair[0] < middle && middle <= pair[1])
            .map(|(pair, at)| f64::from(at) + f64::from((middle - pair[0]) / (pair[1] - pair[0])))
            .collect();
        Self { crossings }
    }

    /// Cycles a sample.
    pub fn frequency(&self) -> f64 {
        let last = self.crossings.len() - 1;
        last as f64 / (self.crossings[last] - self.crossings[0])
    }

    /// The middle and the length of each period, in samples.
    pub fn periods(&self) -> impl Iterator<Item = (f64, f64)> {
        (self.crossings.windows(2)).map(|pair| (0.5 * (pair[0] + pair[1]), pair[1] - pair[0]))
    }
}

/// With `MAEMI_BAKE` set, replaces the rows of the table called `name` in `model`'s `table.rs`.
pub fn bake<Row: std::fmt::Debug>(model: &str, name: &str, rows: &[Row]) {
    if std::env::var_os("MAEMI_BAKE").is_none() {
        return;
    }
    static ONE_AT_A_TIME: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let path = format!("{}/src/models/{model}/table.rs", env!("CARGO_MANIFEST_DIR"));
    let mut source = std::fs::read_to_string(&path).unwrap();
    let declared = source.find(&format!("static {name}:")).unwrap();
    let start = declared + source[declared..].find("[\n").unwrap() + 2;
    let end = start + source[start..].find("];\n").unwrap();
    let lines: String = rows.iter().map(|row| format!("    {row:?},\n")).collect();
    source.replace_range(start..end, &lines);
    std::fs::write(path, source).unwrap();
}
