#pragma once

namespace flavjet {

/// From now on Ctrl-C only asks the run to stop. Call it after the outputs are open, as they set a handler too.
void catch_interrupt();

bool was_interrupted();

/// Ends the process by the signal, if it came, so that a calling shell stops too.
void pass_on_interrupt();

}  // namespace flavjet
