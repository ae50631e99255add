package dev.foamline.ops.server.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.stages.ReplayOrder;
import dev.foamline.schemas.stages.ReplayStep;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class ReceivedOrdersTest {
    private final ReceivedOrders orders = new ReceivedOrders("own");

    @Test
    void workComesFromTheOrderToComputeAndThePagesBeforeIt() {
        orders.add(order(ReplayStep.PREPARING).setPanels(List.of("P1")).build());
        assertThat(orders.work("march")).isEmpty();

        orders.add(order(ReplayStep.COMPUTING)
                .setPartial(true)
                .setCut(Map.of("plant-events-12", 7L))
                .build());

        ReceivedOrders.Work work = orders.work("march").orElseThrow();
        assertThat(work.cut()).isEqualTo(Map.of(new TopicPartition("plant-events", 12), 7L));
        assertThat(work.wiring().sources(Topics.INSTRUMENT_EVENTS)).containsExactly("own.copied.instrument-events");
        assertThat(work.wiring().onlyPanels().orElseThrow()).accepts("P1").rejects("P2");
    }

    @Test
    void thereIsNoWorkForAnotherNameOrAfterTheEnd() {
        orders.add(order(ReplayStep.COMPUTING).build());
        assertThat(orders.work("March")).isEmpty();
        assertThat(orders.work("march")).isPresent();

        orders.add(order(ReplayStep.OVER).build());
        assertThat(orders.work("march")).isEmpty();
    }

    private static ReplayOrder.Builder order(ReplayStep step) {
        GeneratedClasses.trust();
        return ReplayOrder.newBuilder().setReplay("march").setStep(step);
    }
}
