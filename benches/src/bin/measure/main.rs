//! Takes one native measurement and prints it as JSON. `benches/report.py` makes the tables.

#[cfg(not(target_arch = "wasm32"))]
mod annealer;
#[cfg(not(target_arch = "wasm32"))]
mod native;
#[cfg(not(target_arch = "wasm32"))]
mod networks;
#[cfg(not(target_arch = "wasm32"))]
mod refarm;
#[cfg(not(target_arch = "wasm32"))]
mod traffic;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    #[cfg(not(target_arch = "wasm32"))]
    println!("{}", native::measure(&std::env::args().skip(1).collect::<Vec<_>>())?);
    Ok(())
}
