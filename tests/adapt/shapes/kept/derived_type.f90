module places
  implicit none
  type place
    real(8) :: east, north, height
    integer :: zone
  end type
end module
