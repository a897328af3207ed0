//! British and Irish grid references. The coordinates are PROJ's, on each grid's own datum.

#[path = "common/command.rs"]
mod command;

use command::*;

const BRITISH: &str = "inverse --epsg 27700 --decimals 0";
const IRISH: &str = "inverse --epsg 29903 --decimals 0";
/// 530000 east, 180000 north.
const LONDON: &str = "51.503480,-0.126748";
/// 315904 east, 234671 north.
const DUBLIN: &str = "53.349559,-6.259289";

#[test]
fn references_are_read_as_their_south_west_corners() {
    for table in [
        "TQ 30000 80000",
        "TQ3080",
        "tq38",
        "A TQ 300 800 12.5\nB TQ3000080000 12.5",
        "A,TQ 3000 8000,12,33",
        "1,TQ,30000,80000",
        "site,where\nA,TQ38A",
        "site,Grid Ref,easting,northing\nA,TQ38SW,30000,80000",
        "No,BNG-Zone,BNG-East,BNG-North\n1,TQ,30000,80000",
        "square east north\nTQ 300 800",
        "label,easting,northing\nNN,530000,180000",
        "SE1020,180000,530000",
    ] {
        assert_ends(BRITISH, table, LONDON);
    }
    for table in
        ["O 15904 34671", "A IO1590434671", "name,square,e,n\nA,O,15904,34671", "A,234671,315904"]
    {
        assert_ends(IRISH, table, DUBLIN);
    }
    assert_ends(BRITISH, "TQ38Z", "51.573479,-0.008406");
    assert_ends(BRITISH, "sq,e,n\nTQ,30000,80000\nHP,500,12000", "60.791572,-1.990815");
    assert_ends(&format!("{BRITISH} --length km"), "TQ3080", LONDON);
}

#[test]
fn what_is_unclear_is_a_bad_row_or_refused() {
    for row in [
        "TQ308",
        "TQ 300 8000",
        "TQ",
        "TI3080",
        "AA3080",
        "TQ300000800000",
        "TQ3080A",
        "O 15904 34671",
    ] {
        let run = run(BRITISH, format!("gridref\nTQ3080\n{row}"));
        assert!(run.status == 1 && run.messages.contains("line 3"), "{run:?}");
    }
    assert!(run(BRITISH, "sq,e,n\nTQ,30000,80000\nTQ,300,800").messages.contains("lost zeros"));
    assert_refused(BRITISH, "x,id,y\n530000,NS1234,180000", "references or labels");
    assert_refused(BRITISH, "town,postcode\nGreenwich,SE10", "references or labels");
    assert_refused(IRISH, "e,n,q\n15904,34671,O", "--square q");
    assert_refused("inverse --utm 30N --reference 1", "TQ3080", "British or Irish");
}

#[test]
fn references_are_written_for_the_square_that_holds_the_point() {
    let british = "forward --epsg 27700 --decimals 0 --gridref";
    assert_ends(british, "51.5034800370,-0.1267476799", "180000,530000,TQ3000080000");
    assert_ends(&format!("{british} --digits 2"), "60.800541,-1.981643", "HP0012");
    assert_ends("forward --epsg 29903 --gridref --digits 3", DUBLIN, "O159346");
    assert_eq!(run(british, "49,-2").status, 1);
    assert_refused(&format!("{british} --digits 6"), "52,0", "1 to 5");
    assert_refused("forward --utm 30N --gridref", "52,0", "British or the Irish");
}

#[test]
fn a_coarse_reference_is_not_preferred_in_silence() {
    let table = "metres,gridref,xcoord,ycoord\n931,TQ300800,530024,180057";
    assert_refused(BRITISH, table, "--northing ycoord --easting xcoord");
    assert_ends(&format!("{BRITISH} --reference gridref"), table, LONDON);
    assert_refused(BRITISH, "gridref,gridref10\nTQ300800,TQ 30024 80057", "--reference gridref10");
    assert_ends(BRITISH, "gridref,col\nTQ300800,TQ 56090 27730", LONDON);
}
