// A host may call the library from an exit handler, or exit while another of its threads is inside it. So nothing
// static is ever destroyed, here or in the headers of others: the linker sends each request for that to this function.

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes the name.
extern "C" [[gnu::visibility("hidden")]] int __wrap___cxa_atexit(void (* /*destructor*/)(void*), void* /*object*/,
                                                                 void* /*library*/) {
  return 0;
}
