/** Events on disk between the instruments and the broker: checksummed, synced, in order, and freed once acknowledged. */
@NullMarked
package dev.foamline.agent.spool;

import org.jspecify.annotations.NullMarked;
