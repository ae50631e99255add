package dev.foamline.schemas.topics;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class TopicsTest {
    @Test
    void everyFieldIsDocumentedAndEveryEnumCanGrow() {
        Topics.ALL.forEach(topic -> check(topic.schema()));
    }

    @Test
    void aRawEventOnASingleBrokerIsFlushedAndKeptForEver() {
        assertThat(Topics.INSTRUMENT_EVENTS.settings(1))
                .containsEntry("flush.messages", "1")
                .containsEntry("retention.ms", "-1");
        assertThat(Topics.INSTRUMENT_EVENTS.settings(3)).doesNotContainKey("flush.messages");
    }

    private static void check(Schema schema) {
        switch (schema.getType()) {
            case RECORD -> {
                assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
                for (Schema.Field field : schema.getFields()) {
                    assertThat(field.doc())
                            .as("%s.%s", schema.getName(), field.name())
                            .isNotBlank();
                    check(field.schema());
                }
            }
            case ENUM ->
                assertThat(schema.getEnumDefault()).as(schema.getName()).isEqualTo("UNKNOWN");
            case UNION -> schema.getTypes().forEach(TopicsTest::check);
            case ARRAY -> check(schema.getElementType());
            case MAP -> check(schema.getValueType());
            default -> {}
        }
    }
}
