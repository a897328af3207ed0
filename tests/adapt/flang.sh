# The Fortran shapes with LLVM flang.
source "$here/common.sh"

with_flang() { FC=flang-new-19 shape "$1" flang-new-19 -Werror; }

test_south_by_either_sign() { with_flang either_sign; }
test_signed_zone_in_and_out() { with_flang in_place; }
test_strips_with_a_prefix() { with_flang strips; }
test_common_block() { with_flang common_block; }
test_module_variables() { with_flang module_variables; }
test_derived_type() { with_flang derived_type; }
test_arrays() { with_flang arrays; }
test_elemental_and_optional() { with_flang elemental; }
test_ellipsoid_table() { with_flang ellipsoid_table; }
test_national_grid() { with_flang national; }
