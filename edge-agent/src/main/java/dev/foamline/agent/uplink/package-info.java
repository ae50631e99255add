/** The agent's side of the broker: sending the spool, heartbeats, and hearing of tests. */
@NullMarked
package dev.foamline.agent.uplink;

import org.jspecify.annotations.NullMarked;
