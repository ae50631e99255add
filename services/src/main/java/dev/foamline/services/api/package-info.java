/** The HTTP API. Its contract is openapi.yaml, which it serves. */
@NullMarked
package dev.foamline.services.api;

import org.jspecify.annotations.NullMarked;
