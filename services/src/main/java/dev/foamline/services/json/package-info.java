/** Records as the API, the commands and the notifications write them. */
@NullMarked
package dev.foamline.services.json;

import org.jspecify.annotations.NullMarked;
