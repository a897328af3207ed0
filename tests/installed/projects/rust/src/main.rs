use widetm::{Definition, Ellipsoid, FactorArrays, Grid};

fn project() -> widetm::Result<()> {
    let grid = Grid::new(Definition::new(Ellipsoid::from_name("Hayford")?))?;
    // Points for each of the engine's tiers.
    let lat = [52.0, 52.0, 1.0, 1.0].repeat(25);
    let lon = [30.0, 3.0, 75.0, 85.0].repeat(25);
    let [mut northing, mut easting, mut north, mut east] = [[0.0; 100]; 4];
    grid.forward_slices(&lat, &lon, &mut northing, &mut easting, FactorArrays::default())?;
    grid.inverse_slices(&northing, &easting, &mut north, &mut east, FactorArrays::default())?;
    println!("{:.7} {:?}", northing[0], grid.inverse(northing[3], easting[3])?);
    Ok(())
}

fn main() -> widetm::Result<()> {
    std::thread::spawn(project).join().expect("the thread ends normally")
}
