# frustum serve, in front of the replicas of service.yaml. Put your own name in the place of
# frustum.example.edu. First make the visitors' token, and put the assignment on a volume:
#   kubectl create secret generic frustum-web --from-literal=token=$(openssl rand -hex 16)
apiVersion: v1
kind: Service
metadata:
  name: frustum-web
spec:
  selector: {app: frustum-web}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: frustum-web
spec:
  # The service does the heavy work. With more replicas, have the ingress keep each browser with
  # one of them, which holds the model that it has opened in the playground.
  replicas: 1
  selector:
    matchLabels: {app: frustum-web}
  template:
    metadata:
      labels: {app: frustum-web}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause before stopping, and then the 20 s that open requests get.
      terminationGracePeriodSeconds: 30
      containers:
        - name: web
          image: frustum
          imagePullPolicy: IfNotPresent
          command: [frustum, serve]
          args:
            - --listen=0.0.0.0:8080
            - --allow-host=frustum.example.edu,frustum-web
            - --assignment=/assignment/assignment.yaml
            - --max-memory-mib=1024
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: FRUSTUM_SERVER, value: "dns:///frustum:50051"}
            - name: FRUSTUM_TOKEN
              valueFrom:
                secretKeyRef: {name: frustum, key: token}
            - name: FRUSTUM_SERVE_TOKEN
              valueFrom:
                secretKeyRef: {name: frustum-web, key: token}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {cpu: "2", memory: 4Gi}
          # It is ready while the service answers, but a restart would not mend a service that is down.
          readinessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          startupProbe:
            httpGet: {path: /icon.svg, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /icon.svg, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          lifecycle:
            # It goes on serving until the ingress has stopped sending to it.
            preStop:
              exec: {command: [sleep, "5"]}
          volumeMounts:
            - {name: assignment, mountPath: /assignment, readOnly: true}
            - {name: uploads, mountPath: /tmp}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
      volumes:
        - name: assignment
          persistentVolumeClaim: {claimName: frustum-assignment, readOnly: true}
        - name: uploads
          emptyDir: {sizeLimit: 12Gi}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: frustum-web
  annotations:
    # For ingress-nginx, whose own limits are 1 MiB and 60 s.
    nginx.ingress.kubernetes.io/proxy-body-size: 128m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "300"
spec:
  tls:
    - {hosts: [frustum.example.edu], secretName: frustum-web-tls}
  rules:
    - host: frustum.example.edu
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: frustum-web
                port: {name: http}
