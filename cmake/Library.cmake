# libflavjet, and the files by which CMake and pkg-config find it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(exports ${PROJECT_SOURCE_DIR}/src/api/exports.map)
add_library(libflavjet SHARED src/api/finder.cpp src/api/flavjet.cpp src/api/records.cpp src/api/steps.cpp)
# The interface only ever grows, so SOVERSION stays.
set_target_properties(libflavjet PROPERTIES OUTPUT_NAME flavjet EXPORT_NAME flavjet SOVERSION 1 LINK_DEPENDS ${exports})
target_include_directories(libflavjet PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_options(libflavjet PRIVATE -fno-semantic-interposition)
target_link_options(libflavjet PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
flavjet_runs_in_a_host(libflavjet)
if(NOT FLAVJET_SANITIZE)
  target_link_options(libflavjet PRIVATE LINKER:--no-undefined)
endif()
add_dependencies(flavjet libflavjet) # Whoever has built the command can then install.

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/flavjet)
install(TARGETS libflavjet EXPORT flavjet)
install(DIRECTORY include/flavjet TYPE INCLUDE)
install(EXPORT flavjet NAMESPACE flavjet:: FILE flavjet-targets.cmake DESTINATION ${cmake_folder})
configure_package_config_file(cmake/flavjet-config.cmake.in flavjet-config.cmake INSTALL_DESTINATION ${cmake_folder}
                              PATH_VARS CMAKE_INSTALL_INCLUDEDIR NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(flavjet-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/flavjet-config.cmake ${PROJECT_BINARY_DIR}/flavjet-config-version.cmake
        DESTINATION ${cmake_folder})

# Relative to the file itself, since `cmake --install --prefix` may choose the prefix later.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/flavjet.pc.in flavjet.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/flavjet.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
