package dev.foamline.services.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Certificates and keys from PEM files. Each method throws {@link BadInput} naming a file that cannot be used. */
public final class Tls {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");

    private Tls() {}

    /** For a server. The chain has its own certificate first. */
    public static SSLContext serving(Path chain, Path key) {
        List<Certificate> certificates = certificates(chain);
        Matcher pem = KEY.matcher(text(key));
        if (!pem.find()) {
            throw new BadInput(
                    key
                            + ": expected a key with no password that begins with BEGIN PRIVATE KEY; openssl pkey converts others");
        }
        try {
            PublicKey own = certificates.get(0).getPublicKey();
            PrivateKey secret = KeyFactory.getInstance(own.getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
            requirePair(own, secret);
            KeyStore store = emptyStore();
            store.setKeyEntry("server", secret, new char[0], certificates.toArray(Certificate[]::new));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, new char[0]);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new BadInput(key + ": this is not the key of " + chain);
        }
    }

    /** For a client that trusts only these certificates. */
    public static SSLContext trusting(Path authorities) {
        try {
            KeyStore store = emptyStore();
            for (Certificate certificate : certificates(authorities)) {
                store.setCertificateEntry(String.valueOf(store.size()), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new BadInput(authorities + ": " + e.getMessage());
        }
    }

    /** Otherwise the server would start, and every handshake would fail. */
    private static void requirePair(PublicKey open, PrivateKey secret) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA")
                .getOrDefault(open.getAlgorithm(), open.getAlgorithm()));
        signature.initSign(secret);
        byte[] signed = signature.sign();
        signature.initVerify(open);
        if (!signature.verify(signed)) {
            throw new InvalidKeyException();
        }
    }

    private static List<Certificate> certificates(Path file) {
        String blocks = CERTIFICATE
                .matcher(text(file))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("\n"));
        try {
            if (!blocks.isEmpty()) {
                return List.copyOf(CertificateFactory.getInstance("X.509")
                        .generateCertificates(new ByteArrayInputStream(blocks.getBytes(UTF_8))));
            }
        } catch (GeneralSecurityException e) {
            throw new BadInput(file + ": its certificate is damaged");
        }
        throw new BadInput(file + ": expected a certificate in PEM form, which begins with BEGIN CERTIFICATE");
    }

    private static String text(Path file) {
        ByteBuffer bytes = ByteBuffer.allocate(1 << 20);
        TextFile.whole(file).read(0, bytes);
        return UTF_8.decode(bytes.flip()).toString();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
