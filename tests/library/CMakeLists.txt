# It sees only the public headers, as a user's program does.
add_executable(library_tests library_test.cpp)
target_link_libraries(library_tests PRIVATE libflavjet GTest::gtest_main Threads::Threads)
target_compile_definitions(library_tests PRIVATE FLAVJET_COMMAND="$<TARGET_FILE:flavjet>")
add_dependencies(library_tests flavjet)
gtest_discover_tests(library_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
