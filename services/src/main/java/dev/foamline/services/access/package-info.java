/** Who may do what: accounts, logins and roles. */
@NullMarked
package dev.foamline.services.access;

import org.jspecify.annotations.NullMarked;
