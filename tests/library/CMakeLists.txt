# It sees only the public headers, as a user's program does.
add_executable(library_tests library_test.cpp plugin_test.cpp pythia_test.cpp record_test.cpp)
target_link_libraries(library_tests PRIVATE libflavjet deps::FastJet deps::HepMC3 GTest::gtest_main Threads::Threads)
target_compile_definitions(library_tests PRIVATE FLAVJET_COMMAND="$<TARGET_FILE:flavjet>"
                                                 INPUTS="${PROJECT_SOURCE_DIR}/tests/golden/inputs")
target_compile_options(library_tests PRIVATE -O1)
add_dependencies(library_tests flavjet)

if(TARGET fjcontrib)
  target_link_libraries(library_tests PRIVATE fjcontrib)
  target_compile_definitions(library_tests PRIVATE HAS_FJCONTRIB)
endif()
find_library(PYTHIA_LIBRARY pythia8 PATHS ${HepMC3_INCLUDE_DIR}/../lib NO_DEFAULT_PATH)
if(PYTHIA_LIBRARY)
  target_link_libraries(library_tests PRIVATE ${PYTHIA_LIBRARY})
  target_compile_definitions(library_tests PRIVATE HAS_PYTHIA)
endif()
gtest_discover_tests(library_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
