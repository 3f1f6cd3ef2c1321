add_executable(flavjet-generate generate.cpp manual.cpp bash_completion.cpp zsh_completion.cpp fish_completion.cpp)
target_link_libraries(flavjet-generate PRIVATE flavjet_commands)
add_custom_target(generated COMMAND flavjet-generate ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}
                  COMMENT "Rewriting the manual and the completions")
