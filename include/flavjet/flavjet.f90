! flavjet for Fortran 2008, over <flavjet/flavjet.h>. Compile this file with your program, and link with -lflavjet.
!
! A subroutine that fails sets stat to 1, and flavjet_error() gives the cause. Without stat, it stops the program.
module flavjet
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private
  public :: flavjet_finder, flavjet_jet, flavjet_new, flavjet_find, flavjet_free, flavjet_error, flavjet_warning
  public :: flavjet_find_in_record, flavjet_label, flavjet_field, flavjet_hints

  ! Serves one thread at a time.
  type :: flavjet_finder
    private
    type(c_ptr) :: handle = c_null_ptr
  end type

  type, bind(c) :: flavjet_jet
    real(c_double) :: p(4)        ! px, py, pz and E, in GeV.
    integer(c_int) :: flavour(6)  ! Quarks minus antiquarks, by PDG code: flavour(5) is b.
    integer(c_int) :: n           ! The number of constituents.
  end type

  type, bind(c) :: particle
    real(c_double) :: p(4)
    integer(c_int) :: pdg
  end type

  type, bind(c) :: record_entry
    real(c_double) :: p(4)
    integer(c_int) :: pdg, status
  end type

  interface
    type(c_ptr) function c_new(options) bind(c, name="flavjet_new")
      import
      character(kind=c_char), intent(in) :: options(*)
    end function

    integer(c_int) function c_find(finder, particles, count, jets, room, jet_of) bind(c, name="flavjet_find")
      import
      type(c_ptr), value :: finder
      type(particle), intent(in) :: particles(*)
      integer(c_int), value :: count, room
      type(flavjet_jet), intent(out) :: jets(*)
      integer(c_int), intent(out) :: jet_of(*)
    end function

    integer(c_int) function c_find_in_record(finder, entries, count, links, link_count, jets, room, jet_of) &
        bind(c, name="flavjet_find_in_record")
      import
      type(c_ptr), value :: finder
      type(record_entry), intent(in) :: entries(*)
      integer(c_int), intent(in) :: links(*)
      integer(c_int), value :: count, link_count, room
      type(flavjet_jet), intent(out) :: jets(*)
      integer(c_int), intent(out) :: jet_of(*)
    end function

    integer(c_int) function c_label(finder, entries, count, links, link_count, jets, jet_count) &
        bind(c, name="flavjet_label")
      import
      type(c_ptr), value :: finder
      type(record_entry), intent(in) :: entries(*)
      integer(c_int), intent(in) :: links(*)
      integer(c_int), value :: count, link_count, jet_count
      type(flavjet_jet), intent(inout) :: jets(*)
    end function

    real(c_double) function c_field(finder, jet, name) bind(c, name="flavjet_field")
      import
      type(c_ptr), value :: finder
      integer(c_int), value :: jet
      character(kind=c_char), intent(in) :: name(*)
    end function

    type(c_ptr) function c_hints(finder) bind(c, name="flavjet_hints")
      import
      type(c_ptr), value :: finder
    end function

    type(c_ptr) function c_error() bind(c, name="flavjet_error")
      import
    end function

    type(c_ptr) function c_warning(finder) bind(c, name="flavjet_warning")
      import
      type(c_ptr), value :: finder
    end function

    subroutine c_free(finder) bind(c, name="flavjet_free")
      import
      type(c_ptr), value :: finder
    end subroutine

    integer(c_size_t) function c_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  ! The options are the command's, such as "-a cmp -R 0.5 --ptmin 30".
  subroutine flavjet_new(finder, options, stat)
    type(flavjet_finder), intent(out) :: finder
    character(*), intent(in) :: options
    integer, intent(out), optional :: stat

    finder%handle = c_new(trim(options) // c_null_char)
    call check(c_associated(finder%handle), stat)
  end subroutine

  ! p(:, i) is px, py, pz and E, in GeV. The jets come hardest first. jet_of(i) is particle i's jet, or 0 for none.
  subroutine flavjet_find(finder, p, pdg, jets, jet_of, stat)
    type(flavjet_finder), intent(in) :: finder
    integer, intent(in) :: pdg(:)
    real(c_double), intent(in) :: p(4, size(pdg))
    type(flavjet_jet), allocatable, intent(out) :: jets(:)
    integer, intent(out), optional :: jet_of(size(pdg)), stat
    type(particle), allocatable :: particles(:)
    type(flavjet_jet), allocatable :: room(:)
    integer(c_int), allocatable :: places(:)
    integer(c_int) :: n, found, i

    n = size(pdg, kind=c_int)
    allocate (particles(n), room(n), places(n))
    do i = 1, n
      particles(i) = particle(p(:, i), pdg(i))
    end do
    found = c_find(finder%handle, particles, n, room, n, places)
    call hand_over(found, room, places, jets, jet_of, stat)
  end subroutine

  ! The same for a generator's record, with HepMC's statuses. links(:, k) is a mother and a daughter, counted from 1.
  subroutine flavjet_find_in_record(finder, p, pdg, status, links, jets, jet_of, stat)
    type(flavjet_finder), intent(in) :: finder
    integer, intent(in) :: pdg(:), status(size(pdg)), links(:, :)
    real(c_double), intent(in) :: p(4, size(pdg))
    type(flavjet_jet), allocatable, intent(out) :: jets(:)
    integer, intent(out), optional :: jet_of(size(pdg)), stat
    type(flavjet_jet), allocatable :: room(:)
    integer(c_int), allocatable :: places(:)
    integer(c_int) :: n, found

    n = size(pdg, kind=c_int)
    allocate (room(n), places(n))
    found = c_find_in_record(finder%handle, entries_of(p, pdg, status), n, int(links - 1, c_int), count_of(links), &
                             room, n, places)
    call hand_over(found, room, places, jets, jet_of, stat)
  end subroutine

  ! Fills in the flavour of your own jets, from their p.
  subroutine flavjet_label(finder, p, pdg, status, links, jets, stat)
    type(flavjet_finder), intent(in) :: finder
    integer, intent(in) :: pdg(:), status(size(pdg)), links(:, :)
    real(c_double), intent(in) :: p(4, size(pdg))
    type(flavjet_jet), intent(inout) :: jets(:)
    integer, intent(out), optional :: stat

    call check(c_label(finder%handle, entries_of(p, pdg, status), size(pdg, kind=c_int), int(links - 1, c_int), &
                       count_of(links), jets, size(jets, kind=c_int)) == 0, stat)
  end subroutine

  ! A number that the command's --fields has for a jet of the last call, from 1. NaN if it has no value; also for a
  ! wrong jet or name, and flavjet_error() then gives the cause.
  real(c_double) function flavjet_field(finder, jet, name)
    type(flavjet_finder), intent(in) :: finder
    integer, intent(in) :: jet
    character(*), intent(in) :: name

    flavjet_field = c_field(finder%handle, int(jet - 1, c_int), trim(name) // c_null_char)
  end function

  ! What the command would have warned of in all calls so far, with a newline after each.
  function flavjet_hints(finder) result(text)
    type(flavjet_finder), intent(in) :: finder
    character(:), allocatable :: text

    call copy_text(c_hints(finder%handle), text)
  end function

  subroutine flavjet_free(finder)
    type(flavjet_finder), intent(inout) :: finder

    call c_free(finder%handle)
    finder%handle = c_null_ptr
  end subroutine

  ! The cause of this thread's last failure.
  function flavjet_error() result(text)
    character(:), allocatable :: text

    call copy_text(c_error(), text)
  end function

  ! The command's warning about parameters that are not infrared and collinear safe, or empty. Algorithms that are
  ! unsafe whatever their parameters, such as antikt, sdf and the tags, earn none.
  function flavjet_warning(finder) result(text)
    type(flavjet_finder), intent(in) :: finder
    character(:), allocatable :: text

    call copy_text(c_warning(finder%handle), text)
  end function

  function entries_of(p, pdg, status) result(entries)
    integer, intent(in) :: pdg(:), status(size(pdg))
    real(c_double), intent(in) :: p(4, size(pdg))
    type(record_entry), allocatable :: entries(:)
    integer :: i

    allocate (entries(size(pdg)))
    do i = 1, size(pdg)
      entries(i) = record_entry(p(:, i), pdg(i), status(i))
    end do
  end function

  ! Negative, and so refused, unless they are pairs.
  integer(c_int) function count_of(links)
    integer, intent(in) :: links(:, :)

    count_of = merge(size(links, 2, c_int), -1_c_int, size(links, 1) == 2)
  end function

  subroutine hand_over(found, room, places, jets, jet_of, stat)
    integer(c_int), intent(in) :: found, places(:)
    type(flavjet_jet), intent(in) :: room(:)
    type(flavjet_jet), allocatable, intent(out) :: jets(:)
    integer, intent(out), optional :: jet_of(:), stat

    jets = room(:max(found, 0_c_int))
    if (present(jet_of)) then
      jet_of = 0
      if (found >= 0) jet_of = places + 1
    end if
    call check(found >= 0, stat)
  end subroutine

  subroutine copy_text(from, text)
    type(c_ptr), intent(in) :: from
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i

    call c_f_pointer(from, letters, [c_length(from)])
    allocate (character(size(letters)) :: text)
    do i = 1, size(letters)
      text(i:i) = letters(i)
    end do
  end subroutine

  subroutine check(succeeded, stat)
    logical, intent(in) :: succeeded
    integer, intent(out), optional :: stat

    if (present(stat)) then
      stat = merge(0, 1, succeeded)
    else if (.not. succeeded) then
      write (error_unit, "(2a)") "flavjet: error: ", flavjet_error()
      error stop 1
    end if
  end subroutine
end module
