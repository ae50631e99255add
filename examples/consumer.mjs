// Prints each verdict as it changes: node consumer.mjs BROKER REGISTRY
import confluent from '@confluentinc/schemaregistry';
import kafkajs from 'kafkajs';

const { AvroDeserializer, SchemaRegistryClient, SerdeType } = confluent;
const { Kafka, logLevel } = kafkajs;

const [broker, registry] = process.argv.slice(2);
const values = new AvroDeserializer(new SchemaRegistryClient({ baseURLs: [registry] }), SerdeType.VALUE, {});
// KafkaJS reads only committed records unless it is told otherwise.
const consumer = new Kafka({ brokers: [broker], logLevel: logLevel.ERROR }).consumer({ groupId: 'verdict-printer' });

await consumer.connect();
await consumer.subscribe({ topic: 'foamline.verdicts', fromBeginning: true });
await consumer.run({
  eachMessage: async ({ topic, message }) => {
    const panel = message.value && (await values.deserialize(topic, message.value));
    console.log(String(message.key), panel ? `${panel.verdict} ${panel.disposition}` : 'removed');
  },
});
