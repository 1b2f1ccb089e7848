# One engine with its state in PostgreSQL. This manifest has not run on a cluster. docs/standby.md says what to set.
# It needs a secret: kubectl create secret generic mme --from-literal=MME_STORE_PASSWORD=... --from-literal=MME_API_TOKEN=...
apiVersion: v1
kind: ConfigMap
metadata:
  name: mme
data:
  mme.yaml: |
    mme:
      # A pod has no lasting folder and no standby, so only hold keeps the state across a crash.
      state-dir: ""
      store:
        url: jdbc:postgresql://postgres:5432/mme
        user: mme
        on-failure: hold
      sv:
        bind: 0.0.0.0:2123
        # The address of the Service gtp, from which peers must also see the datagrams come.
        advertise: 192.0.2.10
        mscs:
          - address: 192.0.2.30:2123
    server:
      address: 0.0.0.0
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mme
spec:
  # A second pod would take the state from the first.
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: mme}
  template:
    metadata:
      labels: {app: mme}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Keep this at least 5 s above mme.shutdown-timeout.
      terminationGracePeriodSeconds: 30
      containers:
        - name: mme
          image: mme:1.2.0
          args: [serve, --spring.config.location=/etc/mme/mme.yaml]
          envFrom:
            - secretRef: {name: mme}
          ports:
            - {name: http, containerPort: 8080}
            - {name: gtp, containerPort: 2123, protocol: UDP}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 1
            failureThreshold: 120
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 2
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
          volumeMounts:
            - {name: settings, mountPath: /etc/mme}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: settings, configMap: {name: mme}}
        - {name: tmp, emptyDir: {}}
---
# Both Services lead to a pod that is not ready too. Its calls in progress must finish while it stops, and Echo must be answered.
apiVersion: v1
kind: Service
metadata:
  name: mme
spec:
  selector: {app: mme}
  publishNotReadyAddresses: true
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  name: gtp
spec:
  type: LoadBalancer
  # The engine trusts peers by their source addresses.
  externalTrafficPolicy: Local
  selector: {app: mme}
  publishNotReadyAddresses: true
  ports:
    - {name: gtp, port: 2123, targetPort: gtp, protocol: UDP}
