# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_widetm_global_optspecs
    string join \n h/help V/version
end

function __fish_widetm_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_widetm_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_widetm_using_subcommand
    set -l cmd (__fish_widetm_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c widetm -n "__fish_widetm_needs_command" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_needs_command" -s V -l version -d 'Print version'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "forward" -d 'Append northing and easting to each row'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "inverse" -d 'Append latitude and longitude to each row'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "transfer" -d 'Append each row\'s coordinates in another grid'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "check" -d 'Report the error of an old routine\'s results'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "identify" -d 'Find the grid and the units of an old routine\'s results'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "adapt" -d 'Print a replacement for an old routine, and check it by running both'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "compare" -d 'Tabulate each method\'s error against the distance from the central meridian'
complete -c widetm -n "__fish_widetm_needs_command" -f -a "graticule" -d 'Draw the meridians and parallels of the wide zone as SVG'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l epsg -d 'An EPSG transverse Mercator system' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l grid -d 'EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l utm -d 'A UTM zone, such as 31N, 32U or 11south; or auto for each row\'s own' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lon0 -d 'The central meridian of a grid of your own' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lat0 -d 'Its latitude of origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l k0 -d 'Its central scale [default: 1]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l false-northing -d 'The northing of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l false-easting -d 'The easting of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l length -d 'The unit of length [default: the system\'s, or m]' -r -f -a "m\t''
km\t''
cm\t''
mm\t''
ft\t''
us-ft\t''"
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l ellipsoid -d 'A named ellipsoid, such as Hayford [default: WGS84]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lat -d 'The latitude, or its degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lat-minutes -d 'Its minutes' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lat-seconds -d 'Its seconds' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lat-sign -d 'Its N or S' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lon -d 'The longitude, or its degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lon-minutes -d 'Its minutes' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lon-seconds -d 'Its seconds' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l lon-sign -d 'Its E or W' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l ignore -d 'A column that is no part of a coordinate; may be repeated' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l delimiter -d 'What separates the columns [default: detected]' -r -f -a "tab\t''
semicolon\t''
bar\t''
comma\t''
space\t''
colon\t''"
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l decimal -d 'The decimal mark, where 1,234 or 1.234 leaves it open' -r -f -a "point\t''
comma\t''"
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l encoding -d 'The text encoding, such as windows-1251 [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l skip -d 'Ignore this many lines at the top' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l header -d 'The number of the header\'s line, or none [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l angle -d 'The unit of the file\'s angles [default: degree]' -r -f -a "degree\t''
radian\t''
grad\t''
arcsecond\t''"
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l packed -d 'The angles are packed: 37°57\'03.72" as 37.570372, 375703.72 or 3757.062' -r -f -a "dd.mmss\t''
ddmmss\t''
ddmm\t''"
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l decimals -d 'Decimals of a length; degrees get six more [default: 4]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l digits -d 'For each coordinate of a reference: 1 to 5, or in MGRS 0 (100 km) to 11 [default: 5]' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l method -d 'How to compute' -r -f -a "auto\t''
krueger4\t''
krueger8\t''
klotz\t''
hehl\t''
lee\t''
redfearn\t''
schoedlbauer\t''"
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l order -d 'Where to cut the series of klotz or hehl' -r
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l south-west -d 'Its coordinates are southing and westing'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l mgrs -d 'Grid references on WGS 84, in place of a grid'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l explain -d 'Only print how the file is read, as flags that reproduce it'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l west-positive -d 'The file\'s longitudes are positive to the west'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l south-positive -d 'Its latitudes are positive to the south'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l strict -d 'Count a row as bad if it would get a warning'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l scale -d 'Append the point scale too'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l convergence -d 'Append the convergence too, in the unit of angles'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l bands -d 'Write each UTM zone with its band\'s letter, as 31U'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -l gridref -d 'Append the British or Irish grid reference too'
complete -c widetm -n "__fish_widetm_using_subcommand forward" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l epsg -d 'An EPSG transverse Mercator system' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l grid -d 'EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l utm -d 'A UTM zone, such as 31N, 32U or 11south; or auto for each row\'s own' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l lon0 -d 'The central meridian of a grid of your own' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l lat0 -d 'Its latitude of origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l k0 -d 'Its central scale [default: 1]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l false-northing -d 'The northing of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l false-easting -d 'The easting of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l length -d 'The unit of length [default: the system\'s, or m]' -r -f -a "m\t''
km\t''
cm\t''
mm\t''
ft\t''
us-ft\t''"
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l ellipsoid -d 'A named ellipsoid, such as Hayford [default: WGS84]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l hemisphere -d 'For zones such as 55 or 11S that leave it open' -r -f -a "north\t''
south\t''"
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l northing -d 'The northing' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l easting -d 'The easting' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l zone -d 'The UTM zone' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l band -d 'Its band or hemisphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l square -d 'The letters of a British or Irish square, such as TQ' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l reference -d 'Whole references: British or Irish ones, or those of --mgrs' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l ignore -d 'A column that is no part of a coordinate; may be repeated' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l delimiter -d 'What separates the columns [default: detected]' -r -f -a "tab\t''
semicolon\t''
bar\t''
comma\t''
space\t''
colon\t''"
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l decimal -d 'The decimal mark, where 1,234 or 1.234 leaves it open' -r -f -a "point\t''
comma\t''"
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l encoding -d 'The text encoding, such as windows-1251 [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l skip -d 'Ignore this many lines at the top' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l header -d 'The number of the header\'s line, or none [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l angle -d 'The unit of the file\'s angles [default: degree]' -r -f -a "degree\t''
radian\t''
grad\t''
arcsecond\t''"
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l decimals -d 'Decimals of a length; degrees get six more [default: 4]' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l method -d 'How to compute' -r -f -a "auto\t''
krueger4\t''
krueger8\t''
klotz\t''
hehl\t''
lee\t''
redfearn\t''
schoedlbauer\t''"
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l order -d 'Where to cut the series of klotz or hehl' -r
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l south-west -d 'Its coordinates are southing and westing'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l explain -d 'Only print how the file is read, as flags that reproduce it'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l mgrs -d 'Grid references on WGS 84, in place of a grid'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l corner -d 'Give the south-west corner of each MGRS square, not its centre'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l west-positive -d 'The file\'s longitudes are positive to the west'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l south-positive -d 'Its latitudes are positive to the south'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l strict -d 'Count a row as bad if it would get a warning'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l scale -d 'Append the point scale too'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -l convergence -d 'Append the convergence too, in the unit of angles'
complete -c widetm -n "__fish_widetm_using_subcommand inverse" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l epsg -d 'An EPSG transverse Mercator system' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l grid -d 'EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l utm -d 'A UTM zone, such as 31N, 32U or 11south; or auto for each row\'s own' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l lon0 -d 'The central meridian of a grid of your own' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l lat0 -d 'Its latitude of origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l k0 -d 'Its central scale [default: 1]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l false-northing -d 'The northing of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l false-easting -d 'The easting of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l length -d 'The unit of length [default: the system\'s, or m]' -r -f -a "m\t''
km\t''
cm\t''
mm\t''
ft\t''
us-ft\t''"
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l ellipsoid -d 'A named ellipsoid, such as Hayford [default: WGS84]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l hemisphere -d 'For zones such as 55 or 11S that leave it open' -r -f -a "north\t''
south\t''"
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l northing -d 'The northing' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l easting -d 'The easting' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l zone -d 'The UTM zone' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l band -d 'Its band or hemisphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l square -d 'The letters of a British or Irish square, such as TQ' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l reference -d 'Whole references: British or Irish ones, or those of --mgrs' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l ignore -d 'A column that is no part of a coordinate; may be repeated' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l delimiter -d 'What separates the columns [default: detected]' -r -f -a "tab\t''
semicolon\t''
bar\t''
comma\t''
space\t''
colon\t''"
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l decimal -d 'The decimal mark, where 1,234 or 1.234 leaves it open' -r -f -a "point\t''
comma\t''"
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l encoding -d 'The text encoding, such as windows-1251 [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l skip -d 'Ignore this many lines at the top' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l header -d 'The number of the header\'s line, or none [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-epsg -d 'An EPSG transverse Mercator system' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-grid -d 'EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-utm -d 'A UTM zone, such as 31N, 32U or 11south; or auto for each row\'s own' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-lon0 -d 'The central meridian of a grid of your own' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-lat0 -d 'Its latitude of origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-k0 -d 'Its central scale [default: 1]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-false-northing -d 'The northing of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-false-easting -d 'The easting of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-length -d 'The unit of length [default: the system\'s, or m]' -r -f -a "m\t''
km\t''
cm\t''
mm\t''
ft\t''
us-ft\t''"
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-ellipsoid -d 'A named ellipsoid, such as Hayford [default: the source\'s]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l decimals -d 'Decimals of a length; degrees get six more [default: 4]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l digits -d 'For each coordinate of a reference: 1 to 5, or in MGRS 0 (100 km) to 11 [default: 5]' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l method -d 'How to compute' -r -f -a "auto\t''
krueger4\t''
krueger8\t''
klotz\t''
hehl\t''
lee\t''
redfearn\t''
schoedlbauer\t''"
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l order -d 'Where to cut the series of klotz or hehl' -r
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l south-west -d 'Its coordinates are southing and westing'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l explain -d 'Only print how the file is read, as flags that reproduce it'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l to-south-west -d 'Its coordinates are southing and westing'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l strict -d 'Count a row as bad if it would get a warning'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l bands -d 'Write each UTM zone with its band\'s letter, as 31U'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -l gridref -d 'Append the British or Irish grid reference too'
complete -c widetm -n "__fish_widetm_using_subcommand transfer" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand check" -l tolerance -d 'Exit with 1 if the worst error on the ground is larger' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l epsg -d 'An EPSG transverse Mercator system' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l grid -d 'EPSG:n, a PROJ string or WKT, or a file with one, such as a .prj' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l utm -d 'A UTM zone, such as 31N, 32U or 11south; or auto for each row\'s own' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lon0 -d 'The central meridian of a grid of your own' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lat0 -d 'Its latitude of origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l k0 -d 'Its central scale [default: 1]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l false-northing -d 'The northing of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l false-easting -d 'The easting of its origin [default: 0]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l length -d 'The unit of length [default: the system\'s, or m]' -r -f -a "m\t''
km\t''
cm\t''
mm\t''
ft\t''
us-ft\t''"
complete -c widetm -n "__fish_widetm_using_subcommand check" -l ellipsoid -d 'A named ellipsoid, such as Hayford [default: WGS84]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lat -d 'The latitude, or its degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lat-minutes -d 'Its minutes' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lat-seconds -d 'Its seconds' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lat-sign -d 'Its N or S' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lon -d 'The longitude, or its degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lon-minutes -d 'Its minutes' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lon-seconds -d 'Its seconds' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l lon-sign -d 'Its E or W' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l northing -d 'The northing' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l easting -d 'The easting' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l ignore -d 'A column that is no part of a coordinate; may be repeated' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l delimiter -d 'What separates the columns [default: detected]' -r -f -a "tab\t''
semicolon\t''
bar\t''
comma\t''
space\t''
colon\t''"
complete -c widetm -n "__fish_widetm_using_subcommand check" -l decimal -d 'The decimal mark, where 1,234 or 1.234 leaves it open' -r -f -a "point\t''
comma\t''"
complete -c widetm -n "__fish_widetm_using_subcommand check" -l encoding -d 'The text encoding, such as windows-1251 [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l skip -d 'Ignore this many lines at the top' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l header -d 'The number of the header\'s line, or none [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l angle -d 'The unit of the file\'s angles [default: degree]' -r -f -a "degree\t''
radian\t''
grad\t''
arcsecond\t''"
complete -c widetm -n "__fish_widetm_using_subcommand check" -l packed -d 'The angles are packed: 37°57\'03.72" as 37.570372, 375703.72 or 3757.062' -r -f -a "dd.mmss\t''
ddmmss\t''
ddmm\t''"
complete -c widetm -n "__fish_widetm_using_subcommand check" -l method -d 'How to compute' -r -f -a "auto\t''
krueger4\t''
krueger8\t''
klotz\t''
hehl\t''
lee\t''
redfearn\t''
schoedlbauer\t''"
complete -c widetm -n "__fish_widetm_using_subcommand check" -l order -d 'Where to cut the series of klotz or hehl' -r
complete -c widetm -n "__fish_widetm_using_subcommand check" -l south-west -d 'Its coordinates are southing and westing'
complete -c widetm -n "__fish_widetm_using_subcommand check" -l explain -d 'Only print how the file is read, as flags that reproduce it'
complete -c widetm -n "__fish_widetm_using_subcommand check" -l west-positive -d 'The file\'s longitudes are positive to the west'
complete -c widetm -n "__fish_widetm_using_subcommand check" -l south-positive -d 'Its latitudes are positive to the south'
complete -c widetm -n "__fish_widetm_using_subcommand check" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lat -d 'The latitude, or its degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lat-minutes -d 'Its minutes' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lat-seconds -d 'Its seconds' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lat-sign -d 'Its N or S' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lon -d 'The longitude, or its degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lon-minutes -d 'Its minutes' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lon-seconds -d 'Its seconds' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l lon-sign -d 'Its E or W' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l northing -d 'The northing' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l easting -d 'The easting' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l ignore -d 'A column that is no part of a coordinate; may be repeated' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l delimiter -d 'What separates the columns [default: detected]' -r -f -a "tab\t''
semicolon\t''
bar\t''
comma\t''
space\t''
colon\t''"
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l decimal -d 'The decimal mark, where 1,234 or 1.234 leaves it open' -r -f -a "point\t''
comma\t''"
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l encoding -d 'The text encoding, such as windows-1251 [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l skip -d 'Ignore this many lines at the top' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l header -d 'The number of the header\'s line, or none [default: detected]' -r
complete -c widetm -n "__fish_widetm_using_subcommand identify" -l explain -d 'Only print how the file is read, as flags that reproduce it'
complete -c widetm -n "__fish_widetm_using_subcommand identify" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l from -d 'Learn the description by running the routines in these sources' -r -F
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l preset -d 'A built-in description' -r -f -a "calmet\t''
models3\t''
nilu\t''
nilu-2021\t''
nilu-6\t''
specfem3d\t''
specfem3d-6\t''
specfem3d-6-clarke\t''
specfem3d-7\t''
specfem3d-clarke\t''
ngs\t''
hdef\t''
gantz-c\t''
gantz-c++\t''"
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l against -d 'Check the description or the preset by running the routines in these sources' -r -F
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l routine -d 'A routine to replace; may be repeated [default: all]' -r
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l flags -d 'Your program\'s compiler flags. The compilers are FC, CC and CXX, or the usual ones' -r
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l tolerance -d 'How far ordinary results may move [default: 25]' -r
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l area -d 'Check only north, south, east, west, two of those, or SOUTH,NORTH[,WEST,EAST] in degrees' -r
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l list -d 'Name the presets and their arguments'
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l patch -d 'Print a diff for patch -p0, which puts the replacement where the old routine is'
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l description -d 'Print the preset\'s description, or the one learned, for editing'
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -l bare -d 'Leave out the module or namespace, for pasting into your own'
complete -c widetm -n "__fish_widetm_using_subcommand adapt" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand compare" -l ellipsoid -d 'A named ellipsoid, such as Hayford [default: WGS84]' -r
complete -c widetm -n "__fish_widetm_using_subcommand compare" -l a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand compare" -l inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand compare" -l svg -d 'Also plot the errors into this file' -r -F
complete -c widetm -n "__fish_widetm_using_subcommand compare" -l title -d 'The plot\'s title' -r
complete -c widetm -n "__fish_widetm_using_subcommand compare" -s h -l help -d 'Print help'
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l ellipsoid -d 'A named ellipsoid, such as Hayford [default: WGS84]' -r
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l a -d 'The semi-major axis of another ellipsoid' -r
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l inv-f -d 'Its inverse flattening, such as 298.257223563; 0 for a sphere' -r
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l svg -d 'Where to write [default: standard output]' -r -F
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l title -d 'The picture\'s title' -r
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l step -d 'The spacing of the lines' -r
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -l reach -d 'The largest longitude' -r
complete -c widetm -n "__fish_widetm_using_subcommand graticule" -s h -l help -d 'Print help'
