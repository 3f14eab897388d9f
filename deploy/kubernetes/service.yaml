# Clients use dns:///frustum:50051, which resolves to every ready pod, and balance by themselves.
# First: kubectl create secret generic frustum --from-literal=token=$(openssl rand -hex 24)
apiVersion: v1
kind: Service
metadata:
  name: frustum
spec:
  clusterIP: None
  selector: {app: frustum}
  ports:
    - {name: grpc, port: 50051, appProtocol: grpc}
    - {name: metrics, port: 9090}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: frustum
spec:
  selector:
    matchLabels: {app: frustum}
  template:
    metadata:
      labels: {app: frustum}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9090"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause before stopping, and then the server's --drain-seconds.
      terminationGracePeriodSeconds: 35
      containers:
        - name: frustum
          image: frustum
          imagePullPolicy: IfNotPresent
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9090}
          env:
            - name: FRUSTUMD_TOKEN
              valueFrom:
                secretKeyRef: {name: frustum, key: token}
          # The server takes its threads and its memory budgets from these.
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {cpu: "2", memory: 4Gi}
          # These probes cannot speak TLS. With it, run "frustum health" in their place.
          readinessProbe:
            grpc: {port: 50051}
            periodSeconds: 3
          livenessProbe:
            grpc: {port: 50051}
            periodSeconds: 10
            timeoutSeconds: 5
          lifecycle:
            # It goes on serving until DNS has stopped naming it.
            preStop:
              exec: {command: [sleep, "5"]}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: frustum
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: frustum}
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: frustum
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: frustum}
