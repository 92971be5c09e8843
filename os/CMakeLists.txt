# Other programs, temporary files and the use of memory.
finis_library(finis_os .)
target_link_libraries(finis_os PUBLIC finis_spec)
