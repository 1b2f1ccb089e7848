package org.mmeengine.app.service.settings;

import static java.util.Objects.requireNonNullElse;

import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerException;
import org.springframework.boot.web.server.WebServerSslBundle;
import org.springframework.util.StringUtils;

/**
 * The keys and certificates that {@code server.ssl} names.
 *
 * @param byName Boot's bundles, of which there is none without TLS
 */
public record TlsBundles(Map<String, SslBundle> byName) {
    /** The name for files that {@code server.ssl} gives by themselves, and not as a bundle. */
    public static final String UNNAMED = "server.ssl";

    /** Reads the files, and refuses those with which no handshake would work. */
    public static TlsBundles read(@Nullable Ssl ssl, SslBundles named) {
        Map<String, SslBundle> bundles = new LinkedHashMap<>();
        if (ssl != null && ssl.isEnabled()) {
            try {
                String name = ssl.getBundle();
                bundles.put(StringUtils.hasText(name) ? name : UNNAMED, WebServerSslBundle.get(ssl, named));
                ssl.getServerNameBundles().forEach(host -> bundles.put(host.bundle(), named.getBundle(host.bundle())));
                for (SslBundle bundle : bundles.values()) {
                    bundle.createSslContext();
                    check(bundle);
                }
            } catch (GeneralSecurityException | RuntimeException e) {
                throw new Unusable(e);
            }
        }
        return new TlsBundles(bundles);
    }

    /** Its cause says why. */
    static final class Unusable extends WebServerException {
        private static final long serialVersionUID = 1;

        Unusable(Exception cause) {
            super("TLS cannot be set up", cause);
        }
    }

    private static void check(SslBundle bundle) throws GeneralSecurityException {
        List<String> aliases = keyAliases(bundle);
        if (aliases.isEmpty()) {
            throw new GeneralSecurityException("there is no certificate with a private key");
        }
        KeyStore store = keyStore(bundle);
        String password = requireNonNullElse(
                bundle.getKey().getPassword(),
                requireNonNullElse(bundle.getStores().getKeyStorePassword(), ""));
        for (String alias : aliases) {
            if (store.getKey(alias, password.toCharArray()) instanceof PrivateKey key
                    && !arePair(key, store.getCertificate(alias).getPublicKey())) {
                throw new GeneralSecurityException("the certificate does not match its private key");
            }
        }
    }

    private static boolean arePair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        if (key instanceof RSAKey own && certified instanceof RSAKey other) {
            return own.getModulus().equals(other.getModulus());
        }
        String algorithm =
                switch (key.getAlgorithm()) {
                    case "EC" -> "SHA256withECDSA";
                    case "RSA", "DSA" -> "SHA256with" + key.getAlgorithm();
                    default -> key.getAlgorithm();
                };
        Signature signer = Signature.getInstance(algorithm);
        signer.initSign(key);
        signer.update(certified.getEncoded());
        byte[] signature = signer.sign();
        try {
            Signature verifier = Signature.getInstance(algorithm);
            verifier.initVerify(certified);
            verifier.update(certified.getEncoded());
            return verifier.verify(signature);
        } catch (GeneralSecurityException ofAnotherKind) {
            return false;
        }
    }

    private static KeyStore keyStore(SslBundle bundle) throws GeneralSecurityException {
        KeyStore store = bundle.getStores().getKeyStore();
        if (store == null) {
            throw new GeneralSecurityException("there is no certificate");
        }
        return store;
    }

    private static List<String> keyAliases(SslBundle bundle) throws GeneralSecurityException {
        KeyStore store = keyStore(bundle);
        String chosen = bundle.getKey().getAlias();
        List<String> aliases = new ArrayList<>();
        for (String alias : Collections.list(store.aliases())) {
            if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)
                    && (chosen == null || chosen.equalsIgnoreCase(alias))) {
                aliases.add(alias);
            }
        }
        return aliases;
    }

    /** All that the server may show a client, with their chains. */
    public List<X509Certificate> certificates() {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (SslBundle bundle : byName.values()) {
                for (String alias : keyAliases(bundle)) {
                    Stream.of(keyStore(bundle).getCertificateChain(alias))
                            .map(X509Certificate.class::cast)
                            .forEach(certificates::add);
                }
            }
        } catch (GeneralSecurityException e) {
            throw new Unusable(e);
        }
        return certificates;
    }

    /** When the first of the certificates expires. */
    public Optional<Instant> expiry() {
        return certificates().stream()
                .map(certificate -> certificate.getNotAfter().toInstant())
                .min(Comparator.naturalOrder());
    }

    /** An expired certificate stops no start, as the peers and some clients can do without it. */
    public Optional<String> warning() {
        return expiry().filter(Instant.now()::isAfter).map(end -> "the TLS certificate expired at " + end);
    }
}
