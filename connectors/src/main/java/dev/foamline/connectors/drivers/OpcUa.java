package dev.foamline.connectors.drivers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import dev.foamline.connectors.settings.Setting;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.SessionActivityListener;
import org.eclipse.milo.opcua.sdk.client.UaSession;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.jspecify.annotations.Nullable;

/** One OPC UA subscription. Any doubt about it ends the connection, so that the next one begins from a clean state. */
final class OpcUa implements Driver, OpcUaSubscription.SubscriptionListener, SessionActivityListener {
    /** Changes of one node that the server keeps between two reports. */
    private static final int QUEUE = 100;

    private static final int MOST_WAITING = 10_000;
    private static final double LONGEST_SAMPLING_MILLIS = 250;
    private static final Value NOT_YET = new Value.Missing("no value yet");

    /** A node that is not there yet may be once a PLC has finished starting. */
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(10);

    private record Node(Point point, ExpandedNodeId id) {}

    private record Change(Point point, DataValue value) {
        long time() {
            return requireNonNullElse(value.sourceTime(), DateTime.MIN_VALUE).getUtcTime();
        }
    }

    private final OpcUaClient client;
    private final DeviceSettings settings;
    private final OpcUaSubscription subscription;
    private final List<Node> unknown;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final BlockingQueue<Map<String, Value>> changes = new LinkedBlockingQueue<>(MOST_WAITING);
    private long lookedAt;
    private volatile @Nullable String broken;

    private OpcUa(OpcUaClient client, DeviceSettings settings, List<Node> nodes) {
        this.client = client;
        this.settings = settings;
        this.subscription =
                new OpcUaSubscription(client, (double) settings.interval().toMillis());
        this.unknown = new ArrayList<>(nodes);
        nodes.forEach(node -> values.put(node.point.name(), NOT_YET));
    }

    static Device from(DeviceSettings settings) {
        settings.allow(
                Stream.concat(Stream.of("url"), OpcUaSecurity.KEYS.stream()).toArray(String[]::new));
        Setting url = settings.device().require("url");
        if (!url.text().startsWith("opc.tcp://") || EndpointUtil.getHost(url.text()) == null) {
            throw url.problem("expected opc.tcp://HOST:PORT");
        }
        OpcUaSecurity security = new OpcUaSecurity(settings);
        List<Node> nodes = settings.points((name, point) -> new Node(
                Point.from(name, point, null, "node"), point.require("node").as(OpcUa::nodeId)));
        return settings.build(
                Manner.SUBSCRIBED,
                nodes.stream().map(Node::point),
                () -> connect(url.text(), security, settings, nodes));
    }

    @Override
    public Scan next() throws IOException, InterruptedException {
        if (!unknown.isEmpty() && System.nanoTime() - lookedAt > LOOK_AGAIN.toNanos()) {
            monitor();
        }
        Map<String, Value> changed = changes.poll(settings.interval().toMillis() * 3 / 2, TimeUnit.MILLISECONDS);
        if (changed == null) {
            // No news is good news only from a server that still answers.
            await(
                    client.readValuesAsync(0, TimestampsToReturn.Neither, List.of(NodeIds.Server_ServerStatus_State)),
                    settings.timeout());
        } else {
            values.putAll(changed);
        }
        if (broken != null) {
            throw new IOException(broken);
        }
        return changed == null
                        && values.containsValue(NOT_YET)
                        && System.nanoTime() - lookedAt < settings.timeout().toNanos()
                ? Scan.NOTHING
                : new Scan(new LinkedHashMap<>(values), true);
    }

    @Override
    public void close() {
        subscription.reset();
        Future<?> unused = client.disconnectAsync();
    }

    /** A report may hold several changes of each node. They are played in order of time, so that no panel is skipped. */
    @Override
    public void onDataReceived(OpcUaSubscription from, List<OpcUaMonitoredItem> items, List<DataValue> data) {
        Map<String, Value> together = new LinkedHashMap<>();
        for (Change change : IntStream.range(0, items.size())
                .mapToObj(i -> new Change((Point) items.get(i).getUserObject().orElseThrow(), data.get(i)))
                .sorted(Comparator.comparingLong(Change::time))
                .toList()) {
            if (together.containsKey(change.point.name())) {
                offer(together);
                together = new LinkedHashMap<>();
            }
            together.put(change.point.name(), value(change));
        }
        offer(together);
    }

    @Override
    public void onWatchdogTimerElapsed(OpcUaSubscription from) {
        broken = "the subscription went quiet";
    }

    @Override
    public void onStatusChanged(OpcUaSubscription from, StatusCode status) {
        broken = "the subscription ended: " + name(status);
    }

    @Override
    public void onSessionInactive(UaSession session) {
        broken = "the session was lost";
    }

    private void offer(Map<String, Value> changed) {
        if (!changes.offer(changed)) {
            broken = "its values change faster than they can be stored";
        }
    }

    private void monitor() throws IOException, InterruptedException {
        NamespaceTable namespaces = await(client.readNamespaceTableAsync(), settings.timeout());
        Map<OpcUaMonitoredItem, Node> asked = new LinkedHashMap<>();
        for (Node node : unknown) {
            node.id
                    .toNodeId(namespaces)
                    .map(OpcUaMonitoredItem::newDataItem)
                    .ifPresentOrElse(
                            item -> {
                                item.setUserObject(node.point);
                                item.setSamplingInterval(Math.min(LONGEST_SAMPLING_MILLIS, (double)
                                        settings.interval().toMillis()));
                                item.setQueueSize(uint(QUEUE));
                                asked.put(item, node);
                            },
                            () -> values.put(node.point.name(), new Value.Missing("the server has no such namespace")));
        }
        subscription.addMonitoredItems(List.copyOf(asked.keySet()));
        subscription.createMonitoredItems().forEach(result -> {
            Node node = requireNonNull(asked.get(result.monitoredItem()));
            if (result.isGood()) {
                unknown.remove(node);
            } else {
                values.put(
                        node.point.name(),
                        new Value.Missing(name(result.operationResult().orElse(result.serviceResult()))));
                subscription.removeMonitoredItem(result.monitoredItem());
            }
        });
        lookedAt = System.nanoTime();
    }

    private static Value value(Change change) {
        StatusCode status = change.value.statusCode();
        Object value = change.value.value().value();
        if (!status.isGood()) {
            return new Value.Missing(name(status));
        }
        if (value instanceof Number || value instanceof Boolean || value instanceof String) {
            return change.point.parse(value.toString());
        }
        return new Value.Missing(value == null ? "the node has no value" : "the node holds neither a number nor text");
    }

    private static String name(StatusCode status) {
        return StatusCodes.lookup(status.value()).map(words -> words[0]).orElse(status.toString());
    }

    private static ExpandedNodeId nodeId(String text) {
        try {
            return ExpandedNodeId.parse(text);
        } catch (UaRuntimeException e) {
            throw new IllegalArgumentException(
                    "expected a node's id, such as ns=2;s=Line1.Thickness or nsu=urn:plc;i=1001", e);
        }
    }

    private static OpcUa connect(String url, OpcUaSecurity security, DeviceSettings settings, List<Node> nodes)
            throws IOException, InterruptedException {
        // A handshake is several requests, and slow arithmetic for a PLC.
        Duration patience = settings.timeout().multipliedBy(4);
        OpcUa driver;
        try {
            EndpointDescription endpoint = security.choose(await(DiscoveryClient.getEndpoints(url), patience));
            // Servers often give a name of their own, which nobody else can resolve.
            OpcUaClientConfigBuilder config = OpcUaClientConfig.builder()
                    .setEndpoint(EndpointUtil.updateUrl(endpoint, EndpointUtil.getHost(url), EndpointUtil.getPort(url)))
                    .setApplicationName(LocalizedText.english("Foamline agent"))
                    .setRequestTimeout(uint(patience.toMillis()));
            security.configure(config);
            driver = new OpcUa(OpcUaClient.create(config.build()), settings, nodes);
        } catch (UaException e) {
            throw new IOException(Causes.of(e), e);
        }
        boolean ready = false;
        try {
            await(driver.client.connectAsync(), patience);
            driver.client.addSessionActivityListener(driver);
            driver.subscription.setSubscriptionListener(driver);
            await(driver.subscription.createAsync().toCompletableFuture(), patience);
            driver.monitor();
            ready = true;
            return driver;
        } catch (IOException e) {
            throw new IOException(e.getMessage() + security.advice(), e);
        } finally {
            if (!ready) {
                driver.close();
            }
        }
    }

    private static <T> T await(Future<T> answer, Duration patience) throws IOException, InterruptedException {
        try {
            return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new IOException(Causes.of(e), e);
        } catch (TimeoutException e) {
            throw new IOException("the server does not answer", e);
        }
    }
}
