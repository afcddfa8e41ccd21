#include "emit/emit.h"
EmittedFiles emit(const Description *description, const Request *request,
                  const EmitOptions *options) {
    (void)description;
    (void)request;
    (void)options;
    fail("not yet");
}
