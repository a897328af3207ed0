module settings
  implicit none
  real(8) :: map_zone = 31
  logical :: southern = .false., flat = .false.
end module
