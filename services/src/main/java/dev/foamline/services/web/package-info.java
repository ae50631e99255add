/** The API and the console on one server. */
@NullMarked
package dev.foamline.services.web;

import org.jspecify.annotations.NullMarked;
